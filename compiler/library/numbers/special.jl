# Special functions that follow from `gamma` and `erf`.

"""
    beta(a, b)
    logbeta(a, b)

`gamma(a) * gamma(b) / gamma(a + b)` for positive `a` and `b`, and its logarithm.
"""
function beta(a::Real, b::Real)
    x, y = _beta_arguments(a, b)
    return _like(a + b, x + y < 170 && min(x, y) > 1e-100 ? gamma(x) / gamma(x + y) * gamma(y) : exp(logbeta(x, y)))
end

function logbeta(a::Real, b::Real)
    x, y = _beta_arguments(a, b)
    y < 100 && return _like(a + b, lgamma(x) + lgamma(y) - lgamma(x + y))
    # The two large terms would cancel, so Stirling's series gives their difference.
    difference = x - x * log(x + y) - (y - 0.5) * log1p(x / y) + _stirling_rest(y) - _stirling_rest(x + y)
    return _like(a + b, lgamma(x) + difference)
end

_stirling_rest(x) = evalpoly(inv(x * x), (1 / 12, -1 / 360, 1 / 1260)) / x

function _beta_arguments(a, b)
    __require(!(a <= 0 || b <= 0), "DomainError", "beta takes positive numbers, not {} and {}", Float64(a), Float64(b))
    return minmax(Float64(a), Float64(b))
end

"""
    logfactorial(n)

`log(factorial(n))`, without overflow.
"""
logfactorial(n::Integer) = (_require_domain(n >= 0, "logfactorial", n); lgamma(n + 1.0))

"""
    erfinv(y)

The `x` for which `erf(x)` is `y`.

```julia
julia> round(√2 * erfinv(0.95); digits = 6)
1.959964
```
"""
function erfinv(value::Real)
    y = abs(Float64(value))
    _require_domain(!(y > 1), "erfinv", Float64(value))
    y == 1 && return _like(value, copysign(Inf, value))
    # Halley's iteration, from a rough guess.
    x = y < 0.5 ? 0.9 * y : 0.9 * sqrt(-log((1 - y) * (1 + y)))
    for _ in 1:12
        step = (y < 0.5 ? erf(x) - y : (1 - y) - erfc(x)) * exp(x * x) * 0.886226925452758  # √π / 2
        x -= step / (1 + x * step)
    end
    return _like(value, copysign(x, value))
end
