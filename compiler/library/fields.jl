# Looking into structs, tuples and named tuples.

"""
    fieldnames(T)

The names of a type's fields, as a tuple of symbols.

```julia
julia> fieldnames(ComplexF64)
(:re, :im)
```
"""
fieldnames(T::Type) = __map_tuple(Symbol, __field_names(T))

"""
    propertynames(x)
    getproperty(x, name)
    setproperty!(x, name, value)

`fieldnames`, `getfield` and `setfield!` for a value.
"""
propertynames(x) = fieldnames(__typeof(x))

"""
    fieldtypes(T)

The declared types of a type's fields.
"""
fieldtypes(T::Type) = __field_types(T)

"""
    nfields(x)
    fieldcount(T)

How many fields a value or a type has.
"""
nfields(x) = __tuple_length(__fields(x))
fieldcount(T::Type) = __tuple_length(__field_types(T))

"""
    hasfield(T, name)
    hasproperty(x, name)

Whether a type or a value has the field `name`, a symbol.
"""
hasfield(T::Type, name::Symbol) = _name_position(__field_names(T), name.name) > 0
hasproperty(x, name::Symbol) = hasfield(__typeof(x), name)

# The position of `name` among `names`, or 0.
_name_position(names, name) =
    __fold_tuple(+, 0, __ntuple(k -> __select(__eq(names[k], name), k, 0), __tuple_length(names)))

function _existing_field(T, name)
    k = _name_position(__field_names(T), name)
    __require(k > 0, "ErrorException", "type {} has no field {}", __type_name(T), name)
    return k
end

"""
    getfield(x, name)
    getfield(x, position)

A field of `x`, by its symbol or its position.
"""
getfield(x, name::Symbol) = __tuple_get(__fields(x), _existing_field(__typeof(x), name.name))
getfield(x, position::Integer) = __fields(x)[position]
getproperty(x, name::Symbol) = getfield(x, name)

"""
    setfield!(x, name, value)

Sets a field of a mutable struct. The name must be a constant.
"""
setfield!(x, name::Symbol, value) = setfield!(x, _existing_field(__typeof(x), name.name), value)
setproperty!(x, name::Symbol, value) = setfield!(x, name, value)

function setfield!(x, position::Int, value)
    k = __static(position)
    __set_field(x, k, convert(__field_types(__typeof(x))[k], value))
    return value
end

function _property(x::T, ::Val{Name}) where {T,Name}
    cause = __concat(__concat(__type_name(T), " has no field "), Name.name)
    if __isa(x, Union{_Primitive,String,Nothing,Array,Tuple,Function,Type})
        __compile_error(cause, "only structs and named tuples have fields")
    else
        __compile_error(cause, __fold_tuple((text, name) -> __concat(__concat(text, " ."), name), "its fields are:", __field_names(T)))
    end
end

"""
    isbits(x)
    isbitstype(T)

Whether a value is plain data: a number, or an immutable struct or tuple of plain data.
"""
isbits(x) = isbitstype(__typeof(x))

function isbitstype(T::Type)
    __is_concrete(T) || return false
    __subtype(T, Union{_Primitive,Nothing}) && return true
    (__subtype(T, Union{String,Array,_JS}) || __is_mutable(T)) && return false
    return __fold_tuple((all, F) -> all & isbitstype(F), true, __field_types(T))
end

"""
    sizeof(T)
    sizeof(x)

The size in bytes of a plain data type, of such a value, or of an array's elements.

```julia
julia> sizeof(ComplexF32)
8
```
"""
sizeof(x) = sizeof(__typeof(x))
sizeof(A::Array{T}) where {T} = length(A) * (isbitstype(T) ? sizeof(T) : 8)

function sizeof(T::Type)
    __subtype(T, _Primitive) && return _bytes(T)
    __subtype(T, Nothing) && return 0
    isbitstype(T) || __compile_error(__concat(__type_name(T), " has no fixed size"), "sizeof takes numbers, and structs, tuples and arrays of them")
    unpadded = __fold_tuple((offset, F) -> _align(offset, F) + sizeof(F), 0, __field_types(T))
    return _align(unpadded, T)
end

_align(offset, T) = div(offset + _alignment(T) - 1, _alignment(T)) * _alignment(T)

function _alignment(T)
    __subtype(T, _Primitive) && return _bytes(T)
    __subtype(T, Nothing) && return 1
    return __fold_tuple((widest, F) -> max(widest, _alignment(F)), 1, __field_types(T))
end
