# Hashes for `Dict` and `Set`. Values that are `isequal` get the same `_hash`, whatever their types.

_combine_hashes(a::Int32, b::Int32) = __add(__mul(a, __convert(Int32, 1000003)), b)
_hash_parts(parts::Tuple) = __fold_tuple((h, x) -> _combine_hashes(h, _hash(x)), __convert(Int32, 1), parts)

_hash(x::Real) = __pure("hashNumber", Int32, Float64(x))
_hash(z::Complex) = _combine_hashes(_hash(z.im), _hash(z.re))
_hash(text::String) = __pure("hashText", Int32, text)
_hash(x::Union{Nothing,Type,Function}) = __convert(Int32, 0)

function _hash(A::AbstractArray)::Int32
    h = __convert(Int32, 2)
    for x in A
        h = _combine_hashes(h, _hash(x))
    end
    return h
end

function _hash(c::Union{AbstractSet,AbstractDict})::Int32
    h = __convert(Int32, 3)
    for x in c
        h = __add(h, _hash(x))
    end
    return h
end

function _hash(x::T)::Int32 where {T}
    if __is_user_type(T) && __applicable(hash, x, UInt64(0))
        return __pure("hashBits", Int32, hash(x, UInt64(0)))
    end
    # A mutable value is equal only to itself, and its fields may change while it is a key.
    return __is_mutable(T) ? __convert(Int32, 0) : _hash_parts(__fields(x))
end

const _Hashed = Union{_Primitive,Complex,String,Char,Symbol,Nothing,Type,Tuple,NamedTuple,Pair,Array,AbstractRange,Set,Dict}

"""
    hash(x, [h::UInt])

A hash of `x`, mixed into `h`. If you define `==` for a type whose values are keys, define `hash(x, h)` too.
"""
hash(x) = _mix_hash(x, UInt64(0))
hash(x::_Hashed, h::UInt64) = _mix_hash(x, h)

_mix_hash(x, h) = xor(h, __convert(UInt64, _hash(x))) * 0x9e3779b97f4a7c15 + 0x0000000000000001
