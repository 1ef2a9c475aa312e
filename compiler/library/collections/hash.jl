# Hashes for `Dict` and `Set`. Values that are `isequal` get the same `_hash`, whatever their types.

# The program's own types go the slower way, through `hash`, which the program may have extended.
_hash(x::T) where {T} = __is_user_type(T) ? __pure("hashBits", Int32, __convert(UInt64, hash(x))) : _content_hash(x)

_combine_hashes(a::Int32, b::Int32) = __add(__mul(a, __convert(Int32, 1000003)), b)

_content_hash(x::Union{_Primitive,Irrational}) = __pure("hashNumber", Int32, Float64(x))

# Many 64-bit integers round to one float. Those that are no float themselves can be equal only to an integer.
function _content_hash(x::Union{Int64,UInt64})
    rounded = Float64(x)
    is_exact = !_is_bigint(typeof(x)) || rounded == x
    return is_exact ? __pure("hashNumber", Int32, rounded) : __pure("hashBits", Int32, __convert(UInt64, x))
end

_content_hash(x::Rational) = isinteger(x) ? _content_hash(x.num) : _content_hash(Float64(x))
_content_hash(z::Complex) = _combine_hashes(_hash(z.im), _hash(z.re))
_content_hash(text::String) = __pure("hashText", Int32, text)
_content_hash(::Union{Nothing,Type,Function}) = __convert(Int32, 0)

function _content_hash(A::AbstractArray)::Int32
    h = __convert(Int32, 2)
    for x in A
        h = _combine_hashes(h, _hash(x))
    end
    return h
end

function _content_hash(unordered::Union{AbstractSet,AbstractDict})::Int32
    h = __convert(Int32, 3)
    for x in unordered
        h = __add(h, _hash(x))
    end
    return h
end

function _content_hash(x::T)::Int32 where {T}
    if __is_mutable(T)
        # A mutable value is equal only to itself, and its fields may change while it is a key.
        return __effect("hashIdentity", Int32, __box(T, x))
    end
    return __fold_tuple((h, field) -> _combine_hashes(h, _hash(field)), __convert(Int32, 1), __fields(x))
end

"""
    hash(x, [h::UInt])

A hash of `x`, mixed into `h`. If you define `==` for a type whose values are keys, define `hash(x, h)` too.
"""
hash(x) = hash(x, UInt64(0))
hash(x, h) = xor(h, __convert(UInt64, _content_hash(x))) * 0x9e3779b97f4a7c15 + 0x0000000000000001
