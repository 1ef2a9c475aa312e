# For a program whose integers are wide only because it stores `typemax(Int)`: JavaScript still gets them as numbers.

_in_form(::Type{T}, x) where {T} = x isa Tuple ? __map_tuple(_in_form, __field_types(T), x) : convert(T, x)
_in_form(::Type{Array{T,N}}, A::Array) where {T,N} = _generate_like(x -> _in_form(T, x), T, A)

# A script declares no type for its value, so there each integer or array is as narrow as it can be.
_fits_number(x) = -9007199254740991 <= x <= 9007199254740991
_encode(x::Int64, seen) = __is_implied_wide() && _fits_number(x) ? __js(Float64(x)) : __js(x)
