# The functions of integers whose general methods assume 64 bits, or would take quadratic time, for BigInt.

_shown(x::BigInt, style) = _printed(x)
_printed(x::BigInt) = __pure("showInteger", String, x)
_format_argument(x::BigInt) = ("Int64", x)
_parsed_fits(::Type{BigInt}, value) = true
_parsed_integer(::Type{BigInt}, value) = _big(value)

isodd(x::BigInt) = x % Bool
iseven(x::BigInt) = !isodd(x)
_exact_product(a::BigInt, b::BigInt) = a * b

_bit_length(x::BigInt) = __pure("bigBitLength", Int, abs(x))

function count_ones(x::BigInt)
    __require(x >= 0, "DomainError", "a negative BigInt has infinitely many ones")
    return count(==('1'), string(x; base = 2))
end

function trailing_zeros(x::BigInt)
    __require(x != 0, "DomainError", "a BigInt of zero has infinitely many trailing zeros")
    return _bit_length(x & -x) - 1
end
trailing_ones(x::BigInt) = trailing_zeros(~x)

function exponent(x::BigInt)
    __require(x != 0, "DomainError", "exponent(0) is undefined")
    return _bit_length(x) - 1
end

# `x` as a float and a power of two, since `x` may be past the range of floats. The power is even.
function _scaled_down(x::BigInt)
    shift = 2 * div(max(_bit_length(x) - 1000, 0), 2)
    return float(x >> shift), shift
end

log(x::BigInt) = ((y, shift) = _scaled_down(x); log(y) + shift * log(2.0))
log2(x::BigInt) = ((y, shift) = _scaled_down(x); log2(y) + shift)
log10(x::BigInt) = ((y, shift) = _scaled_down(x); log10(y) + shift * log10(2.0))
sqrt(x::BigInt) = ((y, shift) = _scaled_down(x); ldexp(sqrt(y), div(shift, 2)))

function isqrt(n::BigInt)
    __require(n >= 0, "DomainError", "isqrt({}) is undefined", n)
    n == 0 && return n
    # From above, Newton's iteration falls to the root and then stops falling.
    root = BigInt(1) << cld(_bit_length(n), 2)
    while (next = (root + div(n, root)) >> 1) < root
        root = next
    end
    return root
end

_range_product(first, last) = _big(__pure("bigRangeProduct", _JS, BigInt(first), BigInt(last)))

function factorial(n::BigInt)
    __require(n >= 0, "DomainError", "factorial({}) is undefined", n)
    return _range_product(1, n)
end

function binomial(n::BigInt, k::Integer)
    k < 0 && return zero(n)
    total = n < 0 ? k - n - 1 : n
    k > total && return zero(n)
    fewer = min(BigInt(k), total - k)
    ways = div(_range_product(total - fewer + 1, total), factorial(fewer))
    return n < 0 && isodd(k) ? -ways : ways
end

function _big_powermod(x::BigInt, p::BigInt, m::BigInt)
    square, result = mod(p < 0 ? invmod(x, m) : x, m), mod(one(m), m)
    for bit in reverse(string(abs(p); base = 2))
        bit == '1' && (result = mod(result * square, m))
        square = mod(square * square, m)
    end
    return result
end

powermod(x::BigInt, p::Integer, m::Integer) = oftype(m, _big_powermod(x, BigInt(p), BigInt(m)))
powermod(x::_IntegerOrBool, p::BigInt, m::Integer) = powermod(BigInt(x), p, m)
powermod(x::_IntegerOrBool, p::_IntegerOrBool, m::BigInt) = powermod(BigInt(x), p, m)

# Least significant first. Up to base 36 JavaScript writes them out, which is far faster than a division for each.
function _big_digits(n::BigInt, base)
    __require(base >= 2, "DomainError", "the base must be at least 2, not {}", base)
    base <= 36 && return Int[c <= '9' ? c - '0' : c - 'a' + 10 for c in reverse(string(abs(n); base = base, pad = 0))]
    found, rest = Int[], abs(n)
    while rest != 0
        push!(found, Int(rem(rest, base)))
        rest = div(rest, base)
    end
    return found
end

ndigits(n::BigInt; base::Integer = 10, pad::Integer = 1) = max(length(_big_digits(n, base)), Int(pad))

function digits(::Type{T}, n::BigInt; base::Integer = 10, pad::Integer = 1) where {T<:Integer}
    found, unit = _big_digits(n, base), n < 0 ? -1 : 1
    return T[k <= length(found) ? unit * found[k] : 0 for k in 1:max(length(found), Int(pad))]
end

det(A::AbstractMatrix{BigInt}) = BigInt(det(A .// 1))

# Draws as many bits as the range's width has, until they fall inside it.
function _uniform(rng, range::UnitRange{BigInt})
    __require(!isempty(range), "ArgumentError", "cannot draw from an empty range")
    width = range.stop - range.start
    bits = _bit_length(width)
    while true
        drawn = foldl((high, _) -> high << 32 + rand(rng, UInt32), 1:cld(bits, 32); init = BigInt(0)) >> mod(-bits, 32)
        drawn <= width && return range.start + drawn
    end
end
