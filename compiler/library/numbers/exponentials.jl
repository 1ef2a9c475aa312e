# Exponentials, logarithms, hyperbolic functions and the special functions.

_require_domain(ok, name, x) = __require(ok, "DomainError", "{}({}) is not a real number", name, x)

"""
    exp(x)

`ℯ` to the power `x`.

```julia
julia> exp(1)
2.718281828459045
```
"""
exp(x::Real) = __exp(float(x))

"""
    expm1(x)

`exp(x) - 1`, accurate near zero.
"""
expm1(x::Real) = _like(x, __expm1(Float64(x)))

"""
    exp2(x)

2 to the power `x`.
"""
exp2(x::Real) = _like(x, __pow(2.0, Float64(x)))

"""
    exp10(x)

10 to the power `x`.
"""
exp10(x::Real) = (y = Float64(x); _like(x, isinteger(y) ? __pure("integerPower", Float64, 10.0, y) : __pow(10.0, y)))

"""
    log(x)
    log(base, x)

The natural logarithm, or the one to a given base. A negative real is a `DomainError`.

```julia
julia> log(2, 8)
3.0
```
"""
function log(x::Real)
    y = float(x)
    _require_domain(!(y < zero(y)), "log", y)
    return __log(y)
end
log(base::Number, x::Number) = base === ℯ ? log(x) : ((b, y) = promote(base, x); log(y) / log(b))

"""
    log2(x)

The logarithm to base 2.
"""
log2(x::Real) = (_require_domain(!(x < 0), "log2", float(x)); _like(x, __log2(Float64(x))))

"""
    log10(x)

The logarithm to base 10.
"""
log10(x::Real) = (_require_domain(!(x < 0), "log10", float(x)); _like(x, __log10(Float64(x))))

"""
    log1p(x)

`log(1 + x)`, accurate near zero.
"""
log1p(x::Real) = (_require_domain(!(x < -1), "log1p", float(x)); _like(x, __log1p(Float64(x))))

"""
    sinh(x)

The hyperbolic sine.
"""
sinh(x::Real) = _like(x, __math("sinh", Float64(x)))

"""
    cosh(x)

The hyperbolic cosine.
"""
cosh(x::Real) = _like(x, __math("cosh", Float64(x)))

"""
    tanh(x)

The hyperbolic tangent.
"""
tanh(x::Real) = __tanh(float(x))

# A Float32 as a Float64, so that a formula of several steps rounds only once; any other number as it is.
_precise(x) = __isa(x, Float32) ? __convert(Float64, x) : x

"""
    sech(x)

`1 / cosh(x)`.
"""
sech(x::Number) = inv(cosh(x))
sech(x::Union{_Primitive,Irrational}) = _like(x, __pure("hyperbolicSecant", Float64, Float64(x)))

"""
    csch(x)

`1 / sinh(x)`.
"""
csch(x::Number) = inv(sinh(x))
csch(x::Union{_Primitive,Irrational}) = _like(x, __pure("hyperbolicCosecant", Float64, Float64(x)))

"""
    coth(x)

`1 / tanh(x)`.
"""
coth(x::Number) = inv(tanh(x))
coth(x::Union{_Primitive,Irrational}) = (y = Float64(x); _like(x, copysign(1 + 2 / expm1(2 * abs(y)), y)))

"""
    asinh(x)

The inverse of `sinh`.
"""
asinh(x::Real) = _like(x, __math("asinh", Float64(x)))

"""
    acosh(x)

The inverse of `cosh`, for `x >= 1`.
"""
acosh(x::Real) = (_require_domain(!(x < 1), "acosh", float(x)); _like(x, __pure("areaCosine", Float64, Float64(x))))

"""
    atanh(x)

The inverse of `tanh`, for `abs(x) <= 1`.
"""
atanh(x::Real) = (_require_domain(!(abs(x) > 1), "atanh", float(x)); _like(x, __math("atanh", Float64(x))))

# Near 1 the inverse functions magnify the rounding error of `1 / x`, so the real methods work from `x - 1`, which is exact.

"""
    asech(x)

The inverse of `sech`, for `0 <= x <= 1`.
"""
asech(x::Number) = acosh(inv(x))

function asech(x::Union{_Primitive,Irrational})
    y = Float64(x)
    _require_domain(!(signbit(y) | (y > 1)), "asech", y)
    return _like(x, __pure("areaSecant", Float64, y))
end

"""
    acsch(x)

The inverse of `csch`.
"""
acsch(x::Number) = asinh(inv(x))
acsch(x::Union{_Primitive,Irrational}) = _like(x, __pure("areaCosecant", Float64, Float64(x)))

"""
    acoth(x)

The inverse of `coth`, for `abs(x) >= 1`.
"""
acoth(x::Number) = atanh(inv(x))

function acoth(x::Union{_Primitive,Irrational})
    y = Float64(x)
    _require_domain(!(abs(y) < 1), "acoth", y)
    return _like(x, copysign(log1p(2 / (abs(y) - 1)) / 2, y))
end

"""
    erf(x)

The error function.
"""
erf(x::Real) = _like(x, __erf(Float64(x)))

"""
    erfc(x)

`1 - erf(x)`, accurate for large `x`.
"""
erfc(x::Real) = _like(x, __pure("erfc", Float64, Float64(x)))

"""
    gamma(x)

The gamma function. A negative integer is a `DomainError`.

```julia
julia> gamma(5)
24.0
```
"""
function gamma(x::Real)
    y = Float64(x)
    _require_domain(!((y < 0) & (__floor(y) == y)), "gamma", y)
    return _like(x, __pure("gamma", Float64, y))
end

"""
    lgamma(x)

`log(abs(gamma(x)))`, without overflow.
"""
lgamma(x::Real) = (y = Float64(x); _like(x, isinf(y) ? Inf : __pure("logAbsGamma", Float64, y)))

"""
    logabsgamma(x)

`lgamma(x)` and the sign of `gamma(x)`.
"""
logabsgamma(x::Real) = (lgamma(x), signbit(x) && (x == 0 || (!isinteger(x) && isodd(floor(x)))) ? -1 : 1)

"""
    loggamma(x)

`log(gamma(x))`, without overflow. Where `gamma(x)` is negative it is a `DomainError`.
"""
function loggamma(x::Real)
    value, sign = logabsgamma(x)
    _require_domain(sign > 0, "loggamma", float(x))
    return value
end
