# Elementary functions of complex numbers, computed in Float64. Branch cuts follow the sign of a zero part.

_parts(z) = (Float64(z.re), Float64(z.im))
_complex_like(z, re, im) = Complex(_like(z.re, re), _like(z.re, im))
_times_im(z) = Complex(-z.im, z.re)
_over_im(z) = Complex(z.im, -z.re)

# A product in which an exact zero beats an infinite `scale`.
_scaled(scale, x) = x == 0 ? flipsign(x, scale) : scale * x

"""
    cis(x)

`exp(im * x)`.
"""
cis(x::Real) = Complex(cos(x), sin(x))
cis(z::Complex) = exp(_times_im(z))

"""
    cispi(x)

`exp(im * pi * x)`, exact at the multiples of one half.

```julia
julia> cispi(0.5)
0.0 + 1.0im
```
"""
cispi(x::Real) = Complex(cospi(x), sinpi(x))
cispi(z::Complex) = exp(-pi * z.im) * cispi(z.re)

function sqrt(z::Complex)
    x, y = _parts(z)
    (x == 0) & (y == 0) && return _complex_like(z, 0.0, y)
    isinf(y) && return _complex_like(z, Inf, y)
    scale = _safe_scale(x, y)
    larger = __sqrt((abs(x * scale) + hypot(x * scale, y * scale)) / 2) / __sqrt(scale)
    smaller = abs(y) / larger / 2
    return x < 0 ? _complex_like(z, smaller, copysign(larger, y)) : _complex_like(z, larger, copysign(smaller, y))
end

function exp(z::Complex)
    x, y = _parts(z)
    x == -Inf && !isfinite(y) && return _complex_like(z, 0.0, 0.0)
    modulus = exp(x)
    return _complex_like(z, modulus * __cos(y), _scaled(modulus, __sin(y)))
end

function expm1(z::Complex)
    x, y = _parts(z)
    return _complex_like(z, expm1(x) * __cos(y) - 2 * __sin(y / 2)^2, _scaled(exp(x), __sin(y)))
end

exp2(z::Complex) = exp2(z.re) * cis(z.im * _like(z.re, log(2)))
exp10(z::Complex) = exp10(z.re) * cis(z.im * _like(z.re, log(10)))

function log(z::Complex)
    x, y = _parts(z)
    larger, smaller = max(abs(x), abs(y)), min(abs(x), abs(y))
    scale = _safe_scale(x, y)
    # Near the unit circle, the logarithm of a rounded modulus would have no correct digits.
    re = 0.7 < larger < 1.25 ? log1p((larger - 1) * (larger + 1) + smaller^2) / 2 : log(hypot(x * scale, y * scale)) - log(scale)
    return _complex_like(z, re, atan(y, x))
end

function log1p(z::Complex)
    x, y = _parts(z)
    abs(z) < 0.5 || return log(1 + z)
    return _complex_like(z, log1p(x * (2 + x) + y^2) / 2, atan(y, 1 + x))
end

log2(z::Complex) = log(z) / _like(z.re, log(2))
log10(z::Complex) = log(z) / _like(z.re, log(10))

^(z::Complex{Bool}, n::Integer) = (z * 1)^n

function ^(z::Complex{<:Integer}, n::Integer)
    __require((n >= 0) | (abs2(z) == 1), "DomainError", "cannot raise a complex integer to the negative power {}; write float(z)^n", n)
    return n < 0 ? _power_by_squaring(conj(z), -n) : _power_by_squaring(z, n)
end

function ^(z::Complex{T}, p::Complex{T}) where {T}
    x, y = _parts(z)
    a, b = _parts(p)
    b == 0 && isinteger(a) && abs(a) < 2^31 && return float(z)^Int(a)
    iszero(z) && return a > 0 ? _complex_like(z, 0.0, 0.0) : _complex_like(z, NaN, NaN)
    if (y == 0) & (x < 0) & (b == 0) & isfinite(a)
        # In half turns, so that (-1 + 0im)^0.5 is exactly im.
        return _complex_like(z, (-x)^a * cospi(a), flipsign((-x)^a * sinpi(a), y))
    end
    radius, phase = hypot(x, y), atan(y, x)
    modulus, turned = radius^a * exp(-b * phase), a * phase + _scaled(log(radius), b)
    return _complex_like(z, modulus * __cos(turned), _scaled(modulus, __sin(turned)))
end

function sinh(z::Complex)
    x, y = _parts(z)
    return _complex_like(z, _scaled(__cos(y), sinh(x)), _scaled(cosh(x), __sin(y)))
end

function cosh(z::Complex)
    x, y = _parts(z)
    return _complex_like(z, cosh(x) * __cos(y), x == 0 ? _scaled(__sin(y), x) : _scaled(sinh(x), __sin(y)))
end

function tanh(z::Complex)
    x, y = _parts(z)
    abs(x) > 20 && return _complex_like(z, sign(x), isfinite(y) ? 4 * __sin(y) * __cos(y) * exp(-2 * abs(x)) : 0.0)
    denominator = sinh(x)^2 + __cos(y)^2
    return _complex_like(z, sinh(x) * cosh(x) / denominator, __sin(y) * __cos(y) / denominator)
end

sin(z::Complex) = _over_im(sinh(_times_im(float(z))))
cos(z::Complex) = cosh(_times_im(float(z)))
tan(z::Complex) = _over_im(tanh(_times_im(float(z))))
sinpi(z::Complex) = Complex(sinpi(z.re) * cosh(pi * z.im), cospi(z.re) * sinh(pi * z.im))
cospi(z::Complex) = Complex(cospi(z.re) * cosh(pi * z.im), -sinpi(z.re) * sinh(pi * z.im))

# The inverses follow Kahan: built from the roots of 1 - z and 1 + z, they neither cancel nor overflow.

function asin(z::Complex)
    x, y = _parts(z)
    below, above = sqrt(Complex(1 - x, -y)), sqrt(Complex(1 + x, y))
    return _complex_like(z, atan(x, real(below * above)), asinh(imag(conj(below) * above)))
end

function acos(z::Complex)
    x, y = _parts(z)
    below, above = sqrt(Complex(1 - x, -y)), sqrt(Complex(1 + x, y))
    return _complex_like(z, 2 * atan(below.re, above.re), asinh(imag(conj(above) * below)))
end

function acosh(z::Complex)
    x, y = _parts(z)
    below, above = sqrt(Complex(x - 1, y)), sqrt(Complex(x + 1, y))
    return _complex_like(z, asinh(real(conj(below) * above)), 2 * atan(below.im, above.re))
end

function atanh(z::Complex)
    x, y = _parts(z)
    hypot(x, y) > 1e150 && return _complex_like(z, real(inv(Complex(x, y))), copysign(pi / 2, y))
    # Right beside ±1, the square of the distance underflows.
    is_near = abs(x) == 1 && abs(y) < 1e-100
    re = copysign(is_near ? (log(2) - log(abs(y))) / 2 : log1p(4 * abs(x) / ((1 - abs(x))^2 + y^2)) / 4, x)
    return _complex_like(z, re, atan(2y, (1 - x) * (1 + x) - y^2) / 2)
end

asinh(z::Complex) = _over_im(asin(_times_im(float(z))))
atan(z::Complex) = _over_im(atanh(_times_im(float(z))))
