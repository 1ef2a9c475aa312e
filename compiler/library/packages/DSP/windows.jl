# Windows. Each is a shape on -1/2 to 1/2, sampled at `n` points from end to end.

module Windows end

function _dsp_window(shape, n::Integer; padding::Integer = 0, zerophase::Bool = false)
    __require(n >= 0 && padding >= 0, "ArgumentError", "a window's length and padding cannot be negative")
    window = zeros(n + padding)
    for k in 0:n-1
        if zerophase
            # One period, from the centre on; the left half goes after the padding.
            2k <= n ? (window[k+1] = shape(k / n)) : (window[k+1+padding] = shape((k - n) / n))
        else
            window[k+1] = shape(n == 1 ? 0.0 : (k - (n - 1) / 2) / (n - 1))
        end
    end
    zerophase && n > 0 && iseven(n) && (window[div(n, 2)+1+padding] = shape(-0.5))
    return window
end

_dsp_window(shape, (m, n)::Tuple{Integer,Integer}; options...) =
    _dsp_window(shape, m; options...) .* _dsp_window(shape, n; options...)'

_dsp_cosine_sum(x, weights...) = +(__ntuple(k -> weights[k] * cospi(2 * (k - 1) * x), length(weights))...)

"""
    hanning(n; padding = 0, zerophase = false)
    hann(n)
    hamming(n)
    blackman(n)
    blackmanharris(n)
    bartlett(n)
    bartlett_hann(n)
    cosine(n)
    lanczos(n)
    rect(n)
    triang(n)

A symmetric window of `n` points, or for `(m, n)` a matrix. `padding` adds zeros after it. `zerophase` gives one period
of the window instead, with its centre at index 1. All but `triang` take both keywords.

```julia
julia> hanning(5)'
1×5 adjoint(::Vector{Float64}) with eltype Float64:
 0.0  0.5  1.0  0.5  0.0
```
"""
hanning(n; options...) = _dsp_window(x -> _dsp_cosine_sum(x, 0.5, 0.5), n; options...)
hann(n; options...) = hanning(n; options...)
hamming(n; options...) = _dsp_window(x -> _dsp_cosine_sum(x, 0.54, 0.46), n; options...)
blackman(n; options...) = _dsp_window(x -> _dsp_cosine_sum(x, 0.42, 0.5, 0.08), n; options...)
blackmanharris(n; options...) = _dsp_window(x -> _dsp_cosine_sum(x, 0.35875, 0.48829, 0.14128, 0.01168), n; options...)
bartlett(n; options...) = _dsp_window(x -> 1 - abs(2x), n; options...)
bartlett_hann(n; options...) = _dsp_window(x -> 0.62 - 0.48 * abs(x) + 0.38 * cospi(2x), n; options...)
cosine(n; options...) = _dsp_window(cospi, n; options...)
lanczos(n; options...) = _dsp_window(x -> sinc(2x), n; options...)
rect(n; options...) = _dsp_window(x -> 1.0, n; options...)
triang(n::Integer; padding = 0) = _dsp_window(x -> 1 - (n - 1) / (n + isodd(n)) * abs(2x), n; padding)

"""
    gaussian(n, σ; padding = 0, zerophase = false)
    tukey(n, α)
    kaiser(n, α)

Windows with a parameter: the standard deviation as a fraction of the width; the fraction that is tapered; and Kaiser's
α, which is the β of other libraries over π.
"""
function gaussian(n, σ::Real; options...)
    __require(σ > 0, "DomainError", "σ must be positive, got {}", σ)
    return _dsp_window(x -> exp(-0.5 * (x / σ)^2), n; options...)
end

function tukey(n, α::Real; options...)
    __require(0 <= α <= 1, "DomainError", "α must lie between 0 and 1, got {}", α)
    flat = (1 - α) / 2
    return _dsp_window(x -> abs(x) <= flat ? 1.0 : 0.5 * (1 + cospi(2 * (abs(x) - flat) / α)), n; options...)
end

function kaiser(n, α::Real; options...)
    peak = _dsp_bessel_i0(pi * Float64(α))
    return _dsp_window(x -> _dsp_bessel_i0(pi * Float64(α) * sqrt(1 - (2x)^2)) / peak, n; options...)
end

# By its power series, whose terms are all positive.
function _dsp_bessel_i0(x::Float64)
    total, term, k = 1.0, 1.0, 0
    while term > eps() * total
        k += 1
        term *= (x / 2k)^2
        total += term
    end
    return total
end
