# Exact fractions.

"""
    a // b
    Rational(a, b)

The fraction of two integers, in lowest terms. Its arithmetic is exact, or an `OverflowError`.

```julia
julia> 1//2 + 1//3
5//6
```
"""
struct Rational{T<:Integer} <: Real
    num::T
    den::T

    function Rational{T}(num::Integer, den::Integer) where {T}
        __require((num != 0) | (den != 0), "ArgumentError", "0//0 is not a rational number")
        divisor = flipsign(gcd(T(num), T(den)), den)
        return new{T}(div(T(num), divisor), div(T(den), divisor))
    end
end

Rational(num::A, den::B) where {A<:Integer,B<:Integer} = Rational{promote_type(A, B)}(num, den)
Rational(n::Integer) = Rational(n, one(n))
Rational(x::Rational) = x
Rational(x::AbstractFloat) = Rational{Int}(x)
Rational{T}(n::Integer) where {T} = Rational{T}(n, 1)
Rational{T}(x::Rational) where {T} = Rational{T}(x.num, x.den)

function Rational{T}(x::AbstractFloat) where {T}
    isinf(x) && return Rational{T}(Int(sign(x)), 0)
    num, den = Float64(x), 1.0
    while !isinteger(num) && !isnan(num)
        num, den = 2num, 2den
    end
    return Rational{T}(T(num), T(den))
end

(::Type{T})(x::Rational) where {T<:_Float} = T(x.num / x.den)

function (::Type{T})(x::Rational) where {T<:_IntegerOrBool}
    __require(x.den == 1, "InexactError", "{}({}//{})", __type_name(T), x.num, x.den)
    return T(x.num)
end

promote_rule(::Type{Rational{S}}, ::Type{T}) where {S,T<:_Primitive} = T <: _Float ? T : Rational{promote_type(S, T)}
promote_rule(::Type{Rational{S}}, ::Type{Rational{T}}) where {S,T} = Rational{promote_type(S, T)}

(//)(a::Integer, b::Integer) = Rational(a, b)
(//)(a::Union{Integer,Rational}, b::Union{Integer,Rational}) = Rational(a) / Rational(b)
(//)(z::Complex, x::Real) = Complex(z.re // x, z.im // x)

"""
    numerator(x)

The numerator of a fraction in lowest terms. It carries the sign.
"""
numerator(x::Union{Integer,Rational}) = Rational(x).num

"""
    denominator(x)

The denominator of a fraction in lowest terms.
"""
denominator(x::Union{Integer,Rational}) = Rational(x).den

"""
    rationalize([T=Int,] x; tol=eps(x))

The first fraction in the continued fraction of `x` that is within `tol` of it.

```julia
julia> rationalize(0.1)
1//10
```
"""
function rationalize(::Type{T}, x::Real; tol=eps(float(x))) where {T<:Integer}
    target = abs(Float64(x))
    isfinite(target) || return Rational{T}(Float64(x))
    limit = min(Float64(typemax(T)), 9007199254740991.0)
    num, den, previous_num, previous_den = floor(target), 1.0, 1.0, 0.0
    # The remainders of Euclid's algorithm are exact, and each is the error of a convergent times its denominator.
    divisor, remainder = 1.0, rem(target, 1.0)
    while remainder > tol * den
        term = div(divisor, remainder)
        max(term * num + previous_num, term * den + previous_den) <= limit || break
        num, previous_num = term * num + previous_num, num
        den, previous_den = term * den + previous_den, den
        divisor, remainder = remainder, rem(divisor, remainder)
    end
    return Rational{T}(T(copysign(num, x)), T(den))
end
rationalize(x::Real; options...) = rationalize(Int, x; options...)

function _exact_sum(a::Integer, b::Integer)
    total = a + b
    __require((total < a) == (b < 0), "OverflowError", "{} + {} overflows {}", a, b, __type_name(typeof(total)))
    return total
end

function +(x::Rational, y::Rational)
    (x.den == 0) & (x == y) && return Rational(promote(x.num, y.den)...)
    shared = gcd(x.den, y.den)
    left, right = div(x.den, shared), div(y.den, shared)
    return Rational(_exact_sum(_exact_product(x.num, right), _exact_product(y.num, left)), _exact_product(x.den, right))
end

function *(x::Rational, y::Rational)
    first, second = gcd(x.num, y.den), gcd(y.num, x.den)
    return Rational(_exact_product(div(x.num, first), div(y.num, second)), _exact_product(div(x.den, second), div(y.den, first)))
end

function -(x::Rational)
    __require((x.num == 0) | ((-x.num < 0) != (x.num < 0)), "OverflowError", "-({}//{}) overflows", x.num, x.den)
    return Rational(-x.num, x.den)
end

-(x::Rational, y::Rational) = x + -y
/(x::Rational, y::Rational) = x * inv(y)
inv(x::Rational) = Rational(x.den, x.num)

==(x::Rational, y::Rational) = (x.num == y.num) & (x.den == y.den)
<(x::Rational, y::Rational) = _fraction_order(x, y) < 0

# Against a float, the nearest float decides unless it ties.
==(x::Rational, y::_Float) = _float_order(x, y) == 0
==(x::_Float, y::Rational) = y == x
<(x::Rational, y::_Float) = _float_order(x, y) < 0
<(x::_Float, y::Rational) = _float_order(y, x) > 0

_float_order(x, y) = Float64(x) != y ? Float64(x) - y : isinf(y) ? 0.0 : fma(-Float64(y), Float64(x.den), Float64(x.num))

# Compares continued fractions term by term, since cross products could overflow.
function _fraction_order(x, y)
    a, b, c, d = promote(x.num, x.den, y.num, y.den)
    while (b != 0) & (d != 0)
        fld(a, b) == fld(c, d) || return cmp(fld(a, b), fld(c, d))
        a, b, c, d = d, mod(c, d), b, mod(a, b)
    end
    return cmp(b == 0 ? sign(a) : zero(a), d == 0 ? sign(c) : zero(c))
end

isinteger(x::Rational) = x.den == 1
isfinite(x::Rational) = x.den != 0
isnan(::Rational) = false
signbit(x::Rational) = x.num < 0
typemin(::Type{Rational{T}}) where {T} = Rational{T}(T <: Signed ? -1 : 0, T <: Signed ? 0 : 1)
typemax(::Type{Rational{T}}) where {T} = Rational{T}(1, 0)

_whole(x::Rational, mode::RoundingMode) = x.den == 0 ? x : Rational(div(x.num, x.den, mode))
div(x::Rational, y::Rational) = (q = x / y; div(q.num, q.den))
fld(x::Rational, y::Rational) = (q = x / y; fld(q.num, q.den))
cld(x::Rational, y::Rational) = (q = x / y; cld(q.num, q.den))
rem(x::Rational, y::Rational) = x - div(x, y) * y
mod(x::Rational, y::Rational) = x - fld(x, y) * y

_shown(x::Rational, style) = string(_shown(x.num, style), "//", _shown(x.den, style))

//(A::AbstractArray, x::Number) = A .// x
