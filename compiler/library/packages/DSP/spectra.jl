# Estimates of how a signal's power is spread over frequency, and the small functions that go with them.

module Periodograms end
module Util end

struct _Periodogram{T}
    power::Vector{T}
    freq::Vector{Float64}
end

struct _Spectrogram{T}
    power::Matrix{T}
    freq::Vector{Float64}
    time::Vector{Float64}
end

_dsp_weights(window, n) = window === nothing ? ones(n) : window isa Function ? window(n) : window

"""
    arraysplit(x, n, overlap)

The whole pieces of `n` samples in a vector, each of which shares `overlap` samples with the one before.
"""
function arraysplit(x::AbstractVector, n::Integer, overlap::Integer)
    _dsp_check_overlap(n, overlap)
    return [float(x[start:start+n-1]) for start in 1:n-overlap:length(x)-n+1]
end

_dsp_check_overlap(n, overlap) =
    __require(0 <= overlap < n, "DomainError", "the overlap must be from 0 to one less than the length {}, got {}", n, overlap)

"""
    stft(x, n = length(x) ÷ 8, overlap = n ÷ 2; onesided, nfft = nextfastfft(n), window = nothing)

The short-time Fourier transform: a column for each whole piece of `n` samples, multiplied by the `window` (a vector, or
a function such as `hanning`) and padded to `nfft`. `onesided`, the default for a real signal, leaves out the negative
frequencies.
"""
function stft(x::AbstractVector{S}, n::Integer = length(x) >> 3, overlap::Integer = n >> 1;
        onesided::Bool = S <: Real, nfft::Integer = nextfastfft(n), fs::Real = 1, window = nothing) where {S}
    _dsp_check_overlap(n, overlap)
    __require(nfft >= n, "DomainError", "nfft must be at least the length {}, got {}", n, nfft)
    __require(S <: Real || !onesided, "ArgumentError", "a complex signal has no one-sided spectrum")
    weights = _dsp_weights(window, n)
    __require(length(weights) == n, "DimensionMismatch", "the window has {} points, not {}", length(weights), n)
    T = _fft_precision(x)
    hop = n - overlap
    pieces = zeros(S <: Real ? T : Complex{T}, nfft, length(x) < n ? 0 : div(length(x) - n, hop) + 1)
    for piece in 1:size(pieces, 2), i in 1:n
        pieces[i, piece] = x[(piece-1)*hop+i] * weights[i]
    end
    return S <: Real && onesided ? rfft(pieces, 1) : fft(pieces, 1)
end

"""
    spectrogram(x, n = length(x) ÷ 8, overlap = n ÷ 2; onesided, nfft, fs = 1, window)
    welch_pgram(x, n = length(x) ÷ 8, overlap = n ÷ 2; onesided, nfft, fs = 1, window)
    periodogram(x; onesided, nfft, fs = 1, window)
    power(result)
    freq(result)

The power spectral density of a vector sampled at the rate `fs`: of each piece that `stft` takes, of their mean, or of
the whole. The result has the fields `power` and `freq`, and a spectrogram also `time`, the middle of each piece.
`power`, `freq` and `time` read them too.
"""
function spectrogram(x::AbstractVector{S}, n::Integer = length(x) >> 3, overlap::Integer = n >> 1;
        onesided::Bool = S <: Real, nfft::Integer = nextfastfft(n), fs::Real = 1, window = nothing) where {S}
    weights = _dsp_weights(window, n)
    spectra = stft(x, n, overlap; onesided, nfft, window = weights)
    T = _fft_precision(x)
    scale = T(1 / (fs * sum(abs2, weights)))
    # A positive frequency also stands for its negative twin, which zero and the highest of an even length lack.
    twins(k) = ifelse(onesided & (k > 1) & (2k - 2 < nfft), 2, 1)
    density = __generate((k, piece) -> twins(k) * scale * abs2(__load(spectra, k, piece)), size(spectra))
    frequencies = onesided ? rfftfreq(nfft, Float64(fs)) : fftfreq(nfft, Float64(fs))
    return _Spectrogram(density, frequencies, [(n / 2 + k * (n - overlap)) / fs for k in 0:size(spectra, 2)-1])
end

function welch_pgram(x::AbstractVector, lengths::Integer...; options...)
    pieces = spectrogram(x, lengths...; options...)
    return _Periodogram(vec(mean(pieces.power; dims = 2)), pieces.freq)
end

periodogram(x::AbstractVector; options...) = welch_pgram(x, length(x), 0; options...)

power(result::Union{_Periodogram,_Spectrogram}) = result.power
freq(result::Union{_Periodogram,_Spectrogram}) = result.freq
time(result::_Spectrogram) = result.time

"""
    hilbert(x)

The analytic signal of each column of a real array: `x` is its real part, and the envelope of `x` its modulus.
"""
function hilbert(x::AbstractArray{<:Real})
    n = size(x, 1)
    return ifft!(fft(x, 1) .* [k == 0 || 2k == n ? 1 : 2k < n ? 2 : 0 for k in 0:n-1], 1)
end

"""
    unwrap(phases; range = 2π)

A vector of angles with whole turns added, so that no step is longer than half a turn.
"""
unwrap(phases::AbstractVector; range::Real = 2 * float(eltype(phases))(pi)) =
    accumulate((before, x) -> x - round((x - before) / range) * range, float(phases))

"""
    pow2db(power)
    amp2db(amplitude)
    db2pow(decibels)
    db2amp(decibels)

To and from decibels.
"""
pow2db(power::Real) = 10 * log10(power)
amp2db(amplitude::Real) = 20 * log10(amplitude)
db2pow(decibels::Real) = exp10(decibels / 10)
db2amp(decibels::Real) = exp10(decibels / 20)

"""
    rms(x)

The root of the mean square.
"""
rms(x::AbstractArray) = sqrt(sum(abs2, x) / length(x))
