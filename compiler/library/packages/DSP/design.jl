# Filter design. A recursive filter starts as an analogue low-pass prototype, is moved to the band that is wanted, and
# is made digital by the bilinear transform.

module Filters end

"""
    Lowpass(edge)
    Highpass(edge)
    Bandpass(low, high)
    Bandstop(low, high)

The band that a filter keeps or removes. Edges are fractions of half the sampling rate, unless the keyword `fs` gives that
rate, here or in `digitalfilter`.
"""
struct Lowpass
    w::Float64
    Lowpass(w::Real; fs::Real = 2) = new(2w / fs)
end

struct Highpass
    w::Float64
    Highpass(w::Real; fs::Real = 2) = new(2w / fs)
end

struct Bandpass
    w1::Float64
    w2::Float64
    Bandpass(w1::Real, w2::Real; fs::Real = 2) = new(2w1 / fs, 2w2 / fs)
end

struct Bandstop
    w1::Float64
    w2::Float64
    Bandstop(w1::Real, w2::Real; fs::Real = 2) = new(2w1 / fs, 2w2 / fs)
end

const _FilterBand = Union{Lowpass,Highpass,Bandpass,Bandstop}

function _filter_edges(band::_FilterBand, fs)
    edges = __map_tuple(w -> 2w / fs, __fields(band))
    __require(0 < first(edges) && last(edges) < 1 && (length(edges) == 1 || first(edges) < last(edges)), "DomainError",
        "a band's edges must rise, between 0 and half the sampling rate")
    return edges
end

# Zeros, poles and gain.
struct _RootFilter
    z::Vector{ComplexF64}
    p::Vector{ComplexF64}
    k::Float64
end

# `n` poles on the left half of an ellipse. A real one is exactly real.
function _filter_poles(n::Integer, width, height)
    __require(n > 0, "DomainError", "a filter's order must be positive, got {}", n)
    return [complex(-width * cospi(j / 2n), height * sinpi(j / 2n)) for j in 1-n:2:n-1]
end

"""
    Butterworth(order)
    Chebyshev1(order, ripple)

A prototype for `digitalfilter`: flat in the pass band, or steeper and with `ripple` decibels of ripple there.
"""
Butterworth(order::Integer) = _RootFilter(ComplexF64[], _filter_poles(order, 1.0, 1.0), 1)

function Chebyshev1(order::Integer, ripple::Real)
    __require(ripple > 0, "DomainError", "the ripple must be positive, got {}", ripple)
    μ = asinh(1 / sqrt(db2pow(ripple) - 1)) / order
    poles = _filter_poles(order, sinh(μ), cosh(μ))
    return _RootFilter(ComplexF64[], poles, real(prod(-poles)) * (iseven(order) ? db2amp(-ripple) : 1.0))
end

"""
    FIRWindow(window; scale = true)

The window method for `digitalfilter`, with as many taps as `window` has points. `scale` makes the pass band's gain 1.
"""
struct FIRWindow
    window::Vector{Float64}
    scale::Bool
    FIRWindow(window::AbstractVector; scale::Bool = true) = new(window, scale)
end

"""
    digitalfilter(band, design; fs = 2)

A filter for `filt`, `filtfilt` and `freqresp`. From a prototype it has zeros `z`, poles `p` and a gain `k`, and is applied
in sections of second order; from a `FIRWindow` it is a vector of taps.
"""
function digitalfilter(band::_FilterBand, prototype::_RootFilter; fs::Real = 2)
    # The bilinear transform bends the frequency axis, so the edges are first bent the other way.
    analogue = _filter_moved(band, prototype, __map_tuple(w -> tanpi(w / 2), _filter_edges(band, fs))...)
    (; z, p, k) = analogue
    zeros = [(1 .+ z) ./ (1 .- z); fill(-1.0 + 0im, length(p) - length(z))]
    return _RootFilter(zeros, (1 .+ p) ./ (1 .- p), k * real(prod(1 .- z) / prod(1 .- p)))
end

# The prototypes have no zeros, which keeps these short.
_filter_moved(::Lowpass, f, w) = _RootFilter(f.z, w * f.p, f.k * w^length(f.p))
_filter_moved(::Highpass, f, w) = _RootFilter(zero(f.p), w ./ f.p, f.k / real(prod(-f.p)))

_filter_moved(::Bandpass, f, low, high) =
    _RootFilter(zero(f.p), _filter_doubled((high - low) / 2 * f.p, low * high), f.k * (high - low)^length(f.p))

function _filter_moved(::Bandstop, f, low, high)
    zeros = _filter_doubled(zero(f.p), low * high)
    return _RootFilter(zeros, _filter_doubled((high - low) / 2 ./ f.p, low * high), f.k / real(prod(-f.p)))
end

# Both roots of s² - 2rs + product, for each `r`.
_filter_doubled(r, product) = [r .+ sqrt.(r .^ 2 .- product); r .- sqrt.(r .^ 2 .- product)]

function digitalfilter(band::_FilterBand, design::FIRWindow; fs::Real = 2)
    edges = _filter_edges(band, fs)
    n = length(design.window)
    is_inverted = band isa Union{Highpass,Bandstop}
    __require(isodd(n) || !is_inverted, "ArgumentError", "a high-pass or band-stop filter needs an odd number of taps")
    delays = (0:n-1) .- (n - 1) / 2
    below(w) = w .* sinc.(w .* delays)
    kept = length(edges) == 1 ? below(edges[1]) : below(edges[2]) - below(edges[1])
    taps = (is_inverted ? (delays .== 0) - kept : kept) .* design.window
    centre = band isa Bandpass ? sum(edges) / 2 : band isa Highpass ? 1.0 : 0.0
    return design.scale ? taps / sum(taps .* cospi.(centre .* delays)) : taps
end

# The real polynomials, of degree two at most, whose roots together are `roots`.
function _filter_quadratics(roots)
    is_real(r) = abs(r.im) <= 1e-12 * abs(r)
    reals = sort!([r.re for r in roots if is_real(r)])
    factors = [[1.0, -2r.re, abs2(r)] for r in roots if !is_real(r) && r.im > 0]
    while length(reals) > 0
        r = pop!(reals)
        s = isempty(reals) ? 0.0 : popfirst!(reals)
        push!(factors, [1.0, -(r + s), r * s])
    end
    return factors
end

# `apply(b, a, signal)` for each section in turn.
function _filter_cascade(apply, f::_RootFilter, x)
    y = f.k * x
    for (b, a) in zip(_filter_quadratics(f.z), _filter_quadratics(f.p))
        y = apply(b, a, y)
    end
    return y
end

filt(f::_RootFilter, x::AbstractArray) = _filter_cascade(filt, f, x)

# Filters as if the first sample had been there for ever.
function _filter_settled(b, a, x::AbstractVector)
    n = max(length(a), length(b))
    steps = (_dsp_padded(b, n) - sum(b) / sum(a) * _dsp_padded(a, n)) / a[1]
    return filt(b, a, x, reverse(cumsum(steps[end:-1:2])) * x[1])
end

# `forward` in both directions, over each column with `margin` samples of its point reflection at each end.
function _filter_twice(forward, x::AbstractArray, margin)
    ndims(x) > 1 && return mapslices(column -> _filter_twice(forward, column, margin), x; dims = 1)
    m = min(margin, length(x) - 1)
    extended = [2x[1] .- x[m+1:-1:2]; x; 2x[end] .- x[end-1:-1:end-m]]
    return forward(reverse(forward(extended)))[end-m:-1:m+1]
end

"""
    filtfilt(filter, x)
    filtfilt(b, a, x)

Filters each column forwards and then backwards, which squares the gain and leaves no delay. The signal is continued at
both ends by three times the filter's order.
"""
filtfilt(f::_RootFilter, x::AbstractArray) = _filter_twice(v -> _filter_cascade(_filter_settled, f, v), x, 6 * cld(length(f.p), 2))
filtfilt(b::AbstractVector, x::AbstractArray) = filtfilt(b, [one(eltype(b))], x)
filtfilt(b::AbstractVector, a::AbstractVector, x::AbstractArray) =
    _filter_twice(v -> _filter_settled(b, a, v), x, 3 * (max(length(a), length(b)) - 1))

"""
    freqresp(filter, ω)

The complex gain of a recursive `digitalfilter` at `ω` radians a sample, or at each of a vector of them.
"""
freqresp(f::_RootFilter, ω::Real) = f.k * prod(cis(ω) .- f.z) / prod(cis(ω) .- f.p)
freqresp(f::_RootFilter, ω::AbstractVector) = map(each -> freqresp(f, each), ω)
