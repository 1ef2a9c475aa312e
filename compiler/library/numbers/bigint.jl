# Integers of any size, over JavaScript's bigint: conversion, arithmetic and comparison.

"""
    BigInt(x)

An integer of any size. Arithmetic with any other integer gives a `BigInt`. There is no `BigFloat`: where Julia would
give one, as for `/` and `sqrt`, the result is a `Float64` and there is a warning.

```julia
julia> BigInt(2)^100
1267650600228229401496703205376
```
"""
struct BigInt <: Signed
    value::_JS

    BigInt(x::_Integer) = new(__pure("foreignBigInt", _JS, x))
end

const _BigNumber = Union{BigInt,Rational{BigInt},Complex{BigInt},Complex{Rational{BigInt}}}

_big(value::_JS) = __construct(BigInt, (value,))

BigInt(x::BigInt) = x
BigInt(x::Bool) = BigInt(Int(x))
function BigInt(x::_Float)
    __require(isinteger(x), "InexactError", "BigInt({})", x)
    return _big(__pure("foreignBigInt", _JS, x))
end
function BigInt(x::Rational)
    __require(x.den == 1, "InexactError", "BigInt({}//{})", x.num, x.den)
    return BigInt(x.num)
end

"""
    big(x)
    big(T)

An integer as a `BigInt`, or that type. It also takes rational and complex numbers and arrays of integers.

```julia
julia> factorial(big(25))
15511210043330985984000000
```
"""
big(x::Integer) = BigInt(x)
big(x::Rational) = Rational{BigInt}(x)
big(z::Complex) = Complex(big(z.re), big(z.im))
big(x::Real) = BigFloat
big(A::AbstractArray) = map(big, A)
big(r::UnitRange) = big(r.start):big(r.stop)
big(::Type{T}) where {T<:Number} = __return_type(big, T)

(::Type{T})(x::BigInt) where {T<:_Float} = T(__pure("parsedNumber", Float64, x))

function (::Type{T})(x::BigInt) where {T<:_IntegerOrBool}
    __require(typemin(T) <= x <= typemax(T), "InexactError", "{}({})", __type_name(T), x)
    return T(rem(x, T <: Int64 ? _Wide : T))
end

function rem(x::BigInt, ::Type{T}) where {T<:_IntegerOrBool}
    return __from_js(UInt64, __pure("bigLowBits", _JS, x)) % T
end
rem(x::Integer, ::Type{BigInt}) = BigInt(x)

# Julia would go on in BigFloat.
_without_bigfloat() = __warning("no-bigfloat")

promote_rule(::Type{BigInt}, ::Type{T}) where {T<:_IntegerOrBool} = BigInt
promote_rule(::Type{BigInt}, ::Type{T}) where {T<:_Float} = (_without_bigfloat(); Float64)
promote_rule(::Type{BigInt}, ::Type{<:Rational}) = Rational{BigInt}
promote_rule(::Type{Rational{BigInt}}, ::Type{T}) where {T<:_Float} = (_without_bigfloat(); Float64)

float(x::Union{BigInt,Rational{BigInt}}) = (_without_bigfloat(); Float64(x))
signed(x::BigInt) = x
widen(::Type{BigInt}) = BigInt

+(a::BigInt, b::BigInt) = _big(__pure("bigAdd", _JS, a, b))
-(a::BigInt, b::BigInt) = _big(__pure("bigSubtract", _JS, a, b))
-(x::BigInt) = BigInt(0) - x
*(a::BigInt, b::BigInt) = _big(__pure("bigMultiply", _JS, a, b))
/(a::BigInt, b::BigInt) = (_without_bigfloat(); _big_ratio(a, b))
(::Type{T})(x::Rational{BigInt}) where {T<:_Float} = T(_big_ratio(x.num, x.den))

function _big_ratio(a::BigInt, b::BigInt)
    (a == 0 || b == 0) && return Float64(sign(a)) / Float64(sign(b))
    size = __pure("bigRatio", Float64, abs(a), abs(b))
    return (a < 0) == (b < 0) ? size : -size
end

div(a::BigInt, b::BigInt) = (_require_divisor(b); _big(__pure("bigQuotient", _JS, a, b)))
rem(a::BigInt, b::BigInt) = (_require_divisor(b); _big(__pure("bigRemainder", _JS, a, b)))
mod(a::BigInt, b::BigInt) = (r = rem(a, b); _rounded_up(r, b) ? r + b : r)
fld(a::BigInt, b::BigInt) = div(a - mod(a, b), b)
cld(a::BigInt, b::BigInt) = -fld(-a, b)

function ^(x::BigInt, n::Integer)
    __require(n >= 0 || abs(x) == 1, "DomainError", "cannot raise the integer {} to the negative power {}; write (1//x)^-n", x, n)
    # JavaScript refuses a huge exponent even where the power is small.
    exponent = abs(x) <= 1 && n != 0 ? BigInt(2 - isodd(n)) : BigInt(n)
    return _big(__pure("bigPower", _JS, x, exponent))
end
^(x::_IntegerOrBool, n::BigInt) = BigInt(x)^n

(&)(a::BigInt, b::Integer) = _big(__pure("bigAnd", _JS, a, BigInt(b)))
(|)(a::BigInt, b::Integer) = _big(__pure("bigOr", _JS, a, BigInt(b)))
xor(a::BigInt, b::Integer) = _big(__pure("bigXor", _JS, a, BigInt(b)))
(&)(a::_IntegerOrBool, b::BigInt) = b & a
(|)(a::_IntegerOrBool, b::BigInt) = b | a
xor(a::_IntegerOrBool, b::BigInt) = xor(b, a)
(~)(x::BigInt) = -1 - x
<<(x::BigInt, n::Integer) = _big(__pure("bigShift", _JS, x, BigInt(n)))
>>(x::BigInt, n::Integer) = x << -BigInt(n)
>>>(x::BigInt, n::Integer) = x >> n
<<(x::_IntegerOrBool, n::BigInt) = x << Int(clamp(n, -64, 64))
>>(x::_IntegerOrBool, n::BigInt) = x >> Int(clamp(n, -64, 64))

const _Comparable = Union{BigInt,_Primitive}

==(a::BigInt, b::_Comparable) = __pure("bigEqual", Bool, a, b)
==(a::_Primitive, b::BigInt) = b == a
<(a::BigInt, b::_Comparable) = __pure("bigLess", Bool, a, b)
<(a::_Primitive, b::BigInt) = __pure("bigLess", Bool, a, b)
<=(a::BigInt, b::_Comparable) = __pure("bigAtMost", Bool, a, b)
<=(a::_Primitive, b::BigInt) = __pure("bigAtMost", Bool, a, b)

# Generic code on `Integer` is written with the unchecked intrinsics, which come here when they meet a BigInt.
function _big_intrinsic(::Val{Name}, a, b...) where {Name}
    operations = (
        add = +, sub = -, neg = -, mul = *, div = div, rem = rem, abs = abs, min = min, max = max,
        eq = ==, ne = !=, lt = <, le = <=, convert = convert,
    )
    return operations[Name](a, b...)
end

# An equal primitive has the hash of its nearest float. That would be the same for all neighbours of a larger number.
function _content_hash(x::BigInt)
    near = Float64(x)
    return __pure("hashNumber", Int32, abs(near) <= 0x1p64 || near == x ? near : Float64(rem(x, 2147483647)))
end
_content_hash(x::Rational{BigInt}) = x.den == 1 ? _content_hash(x.num) : _content_hash(Float64(x))

_from_js(::Type{BigInt}, value::_JS, pools) = _big(value)
_encode(x::BigInt, seen) = x.value
