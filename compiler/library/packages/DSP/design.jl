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

# `n` poles on the left half of an ellipse. A real one is exactly real.
function _filter_poles(n::Integer, width, height)
    __require(n > 0, "DomainError", "a filter's order must be positive, got {}", n)
    return [complex(-width * cospi(j / 2n), height * sinpi(j / 2n)) for j in 1-n:2:n-1]
end

"""
    Butterworth(order)
    Chebyshev1(order, ripple)
    Chebyshev2(order, attenuation)

A prototype for `digitalfilter`. The first is flat in the pass band. The others are steeper, and ripple: by `ripple`
decibels in the pass band, or `attenuation` decibels down in the stop band, which then starts at the band's edge.
"""
Butterworth(order::Integer) = ZeroPoleGain(ComplexF64[], _filter_poles(order, 1.0, 1.0), 1)

function Chebyshev1(order::Integer, ripple::Real)
    __require(ripple > 0, "DomainError", "the ripple must be positive, got {}", ripple)
    μ = asinh(1 / sqrt(db2pow(ripple) - 1)) / order
    poles = _filter_poles(order, sinh(μ), cosh(μ))
    return ZeroPoleGain(ComplexF64[], poles, real(prod(-poles)) * (iseven(order) ? db2amp(-ripple) : 1.0))
end

function Chebyshev2(order::Integer, attenuation::Real)
    __require(attenuation > 0, "DomainError", "the attenuation must be positive, got {}", attenuation)
    μ = asinh(sqrt(db2pow(attenuation) - 1)) / order
    poles = inv.(_filter_poles(order, sinh(μ), cosh(μ)))
    zeros = [complex(0.0, 1 / sinpi(j / 2order)) for j in 1-order:2:order-1 if j != 0]
    return ZeroPoleGain(zeros, poles, real(prod(-poles) / prod(-zeros)))
end

"""
    FIRWindow(window; scale = true)
    FIRWindow(; transitionwidth, attenuation = 60, scale = true)

The window method for `digitalfilter`, with as many taps as `window` has points. `scale` makes the pass band's gain 1.
Without a window, it takes the one that `kaiserord` gives.
"""
struct FIRWindow
    window::Vector{Float64}
    scale::Bool
    FIRWindow(window::AbstractVector; scale::Bool = true) = new(window, scale)
end

FIRWindow(; transitionwidth::Real, attenuation::Real = 60, scale::Bool = true) =
    FIRWindow(kaiser(kaiserord(transitionwidth, attenuation)...); scale)

"""
    digitalfilter(band, design; fs = 2)

A filter for `filt`, `filtfilt` and `freqresp`. From a prototype it is a `ZeroPoleGain`, and from a
`FIRWindow` it is a vector of taps.
"""
function digitalfilter(band::_FilterBand, prototype::ZeroPoleGain; fs::Real = 2)
    # The bilinear transform bends the frequency axis, so the edges are first bent the other way.
    analogue = _filter_moved(band, prototype, __map_tuple(w -> tanpi(w / 2), _filter_edges(band, fs))...)
    (; z, p, k) = analogue
    zeros = [(1 .+ z) ./ (1 .- z); fill(-1.0 + 0im, length(p) - length(z))]
    return ZeroPoleGain(zeros, (1 .+ p) ./ (1 .- p), k * real(prod(1 .- z) / prod(1 .- p)))
end

# Each substitutes for `s` in the prototype. A prototype has a zero at infinity for each pole that it has in excess, and
# the substitution may bring those zeros to a finite place.
_filter_excess(f) = zeros(ComplexF64, length(f.p) - length(f.z))
_filter_inverted(f) = ZeroPoleGain([inv.(f.z); _filter_excess(f)], inv.(f.p), f.k * real(prod(-f.z) / prod(-f.p)))

_filter_moved(::Lowpass, f, w) = ZeroPoleGain(w * f.z, w * f.p, f.k * w^length(_filter_excess(f)))
_filter_moved(::Highpass, f, w) = _filter_moved(Lowpass(w), _filter_inverted(f), w)
_filter_moved(::Bandstop, f, low, high) = _filter_moved(Bandpass(low, high), _filter_inverted(f), low, high)

function _filter_moved(::Bandpass, f, low, high)
    moved(roots) = _filter_doubled((high - low) / 2 * roots, low * high)
    excess = _filter_excess(f)
    return ZeroPoleGain([moved(f.z); excess], moved(f.p), f.k * (high - low)^length(excess))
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

"""
    iirnotch(frequency, bandwidth; fs = 2)

A `Biquad` that removes one frequency, such as the hum of the mains. `bandwidth` lies between the points of half power.
"""
function iirnotch(frequency::Real, bandwidth::Real; fs::Real = 2)
    (centre,), (width,) = _filter_edges(Lowpass(frequency), fs), _filter_edges(Lowpass(bandwidth), fs)
    gain = 1 / (1 + tanpi(width / 2))
    middle = -2gain * cospi(centre)
    return Biquad(gain, middle, gain, middle, 2gain - 1)
end

"""
    kaiserord(transition, attenuation = 60)

The length and the α of a `kaiser` window for a `FIRWindow` filter, by Kaiser's formulas. `transition` is the width between
the pass band and the stop band, as a fraction of half the sampling rate, and `attenuation` is in decibels.
"""
function kaiserord(transition::Real, attenuation::Real = 60)
    above = max(attenuation - 21.0, 0.0)
    β = attenuation > 50 ? 0.1102 * (attenuation - 8.7) : 0.5842 * above^0.4 + 0.07886 * above
    return ceil(Int, (attenuation - 7.95) / (2.285 * pi * transition)) + 1, β / pi
end
