# Integers as strings of bits, in two's complement. The narrow Int64 behaves as if it had all 64.

"""
    a & b

Bitwise and; on `Bool`, logical and with both sides evaluated.
"""
function (&)(a::A, b::B) where {A<:_IntegerOrBool,B<:_IntegerOrBool}
    T = _common(A, B)
    return __checked(__and(__convert(T, a), __convert(T, b)))
end
(&)(a, b, c, rest...) = __fold_tuple(&, (a & b) & c, rest)

"""
    a | b

Bitwise or; on `Bool`, logical or with both sides evaluated.
"""
function (|)(a::A, b::B) where {A<:_IntegerOrBool,B<:_IntegerOrBool}
    T = _common(A, B)
    return __or(__convert(T, a), __convert(T, b))
end
(|)(a, b, c, rest...) = __fold_tuple(|, (a | b) | c, rest)

"""
    xor(a, b)
    a ⊻ b

Bitwise exclusive or. The old spelling is the dollar sign.

```julia
julia> xor(12, 10)
6
```
"""
function xor(a::A, b::B) where {A<:_IntegerOrBool,B<:_IntegerOrBool}
    T = _common(A, B)
    return __checked(__xor(__convert(T, a), __convert(T, b)))
end
xor(a, b, c, rest...) = __fold_tuple(xor, xor(xor(a, b), c), rest)

"""
    ~x

Bitwise not.
"""
(~)(x::_IntegerOrBool) = __checked(__not(x))

"""
    x << n

`x` shifted left by `n` bits, or right for a negative `n`.
"""
<<(x::_Integer, n::_IntegerOrBool) = (k = _shift_count(n); k >= 0 ? _shift_left(x, k) : _shift_right(x, -k))
<<(x::Bool, n::_IntegerOrBool) = Int(x) << n

"""
    x >> n

`x` shifted right by `n` bits, keeping its sign.
"""
>>(x::_Integer, n::_IntegerOrBool) = (k = _shift_count(n); k >= 0 ? _shift_right(x, k) : _shift_left(x, -k))
>>(x::Bool, n::_IntegerOrBool) = Int(x) >> n

"""
    x >>> n

`x` shifted right by `n` bits, with zeros shifted in.

```julia
julia> -1 >>> 60
15
```
"""
>>>(x::_Integer, n::_IntegerOrBool) = (k = _shift_count(n); k > 0 ? _shift_in_zeros(x, k) : _shift_left(x, -k))
>>>(x::Bool, n::_IntegerOrBool) = Int(x) >>> n

_shift_count(n::T) where {T} =
    __convert(Int, _is_bigint(T) ? __max(__min(n, __convert(T, 64)), __convert(T, T <: Signed ? -64 : 0)) : n)

_shift_left(x::T, k) where {T} = __checked(__select(k < _bits(T), __shl(x, __min(k, _bits(T) - 1)), __convert(T, 0)))

function _shift_right(x::T, k) where {T}
    shifted = __shr(x, __min(k, _bits(T) - 1))
    return T <: Signed ? shifted : __select(k < _bits(T), shifted, __convert(T, 0))
end

function _shift_in_zeros(x::T, k) where {T}
    _is_narrow(T) || return __convert(T, _shift_right(unsigned(x), k))
    # A negative number stands for itself plus 2^64.
    count = __min(k, 63)
    shifted = __add(__shr(x, count), __select(x < 0, __shl(1, 64 - count), 0))
    return __checked(__select(k < 64, shifted, 0))
end

"""
    bitrotate(x, n)

`x` rotated left by `n` bits.
"""
function bitrotate(x::T, n::Integer) where {T<:_Integer}
    bits, k = unsigned(x), mod(n, _bits(T))
    return ((bits << k) | (bits >> (_bits(T) - k))) % T
end

# The upper and lower 32 bits.
_high_word(x) = __convert(UInt32, __shr(x, 32))
_low_word(x) = __convert(UInt32, x)

"""
    count_ones(x)

The number of bits that are set.

```julia
julia> count_ones(7)
3
```
"""
function count_ones(x::T) where {T<:_Integer}
    _bytes(T) == 8 && return count_ones(_high_word(x)) + count_ones(_low_word(x))
    return __pure("countOnes", Int, _low_word(unsigned(x)))
end

"""
    count_zeros(x)

The number of bits that are clear.
"""
count_zeros(x::T) where {T<:_Integer} = _bits(T) - count_ones(x)

"""
    leading_zeros(x)
    leading_ones(x)

The length of the run of equal bits at the most significant end.
"""
function leading_zeros(x::T) where {T<:_Integer}
    _bytes(T) == 8 && return _high_word(x) == 0 ? 32 + leading_zeros(_low_word(x)) : leading_zeros(_high_word(x))
    return __convert(Int, __math("clz32", __convert(Float64, unsigned(x)))) - (32 - _bits(T))
end
leading_ones(x::_Integer) = leading_zeros(__not(x))

"""
    trailing_zeros(x)
    trailing_ones(x)

The length of the run of equal bits at the least significant end.
"""
function trailing_zeros(x::T) where {T<:_Integer}
    _bytes(T) == 8 && return _low_word(x) == 0 ? 32 + trailing_zeros(_high_word(x)) : trailing_zeros(_low_word(x))
    return _bits(T) - leading_zeros(~x & (x - one(T)))
end
trailing_ones(x::_Integer) = trailing_zeros(__not(x))

"""
    nand(a, b)
    nor(a, b)

`~(a & b)` and `~(a | b)`.
"""
nand(a::Integer, b::Integer) = ~(a & b)
nor(a::Integer, b::Integer) = ~(a | b)

"""
    bitreverse(x)
    bswap(x)

The integer with the bits, or the bytes, of `x` in the opposite order.
"""
bitreverse(x::_Integer) = _reversed_groups(x, 1)
bswap(x::_Integer) = _reversed_groups(x, 8)

function _reversed_groups(x::T, width) where {T}
    rest, reversed = unsigned(x), zero(unsigned(T))
    for _ in 1:div(_bits(T), width)
        reversed = (reversed << width) | (rest & ~(typemax(rest) << width))
        rest >>= width
    end
    return reversed % T
end
