# Changes of the sampling rate, by a polyphase filter.

"""
    resample(x, rate[, taps])

A vector at `rate` times its sampling rate, such as `160 // 147`; a float is taken as a fraction within 1e-7 of it. The
low-pass filter `taps` works at `numerator(rate)` times the old rate, and its delay is taken out. By default it attenuates by 60 dB.
"""
function resample(x::AbstractVector, rate::Union{Integer,Rational}, taps::AbstractVector = _resampling_taps(rate))
    up, down, delay = numerator(rate), denominator(rate), div(length(taps) - 1, 2)
    return map(0:cld(length(x) * up, down)-1) do k
        # As if `up - 1` zeros followed each sample, only every `up`th tap meets one.
        place = k * down + delay
        total = zero(eltype(x)) * zero(eltype(taps))
        for i in max(0, cld(place + 1 - length(taps), up)):min(length(x) - 1, div(place, up))
            total += x[i+1] * taps[place-i*up+1]
        end
        total
    end
end

resample(x::AbstractVector, rate::AbstractFloat) = resample(x, rationalize(rate; tol = 1e-7))

function _resampling_taps(rate)
    __require(rate > 0, "DomainError", "the rate must be positive, got {}", Float64(rate))
    rate == 1 && return [1.0]
    up = numerator(rate)
    cutoff = 1 / max(up, denominator(rate))
    least, α = kaiserord(0.2cutoff)
    return up * digitalfilter(Lowpass(cutoff), FIRWindow(kaiser((up * cld(least, up)) | 1, α)))
end
