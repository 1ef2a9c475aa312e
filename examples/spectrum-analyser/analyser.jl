# dialect: modern
using DSP, FFTW, LinearAlgebra

export POINTS, listen!, spectrum!

const POINTS = 2048
const PLAN = plan_rfft(zeros(Float32, POINTS))

# Scaled so that a sine of amplitude 1 reads 0 dB.
const WINDOW = Float32.(2 * hanning(POINTS) / sum(hanning(POINTS)))

"""
Moves the latest `POINTS` samples in `history` along, to take in a `block` of new ones.
"""
function listen!(history::Vector{Float32}, block::Vector{Float32})
    kept = POINTS - length(block)
    copyto!(history, 1, history, length(block) + 1, kept)
    copyto!(history, kept + 1, block)
    return nothing
end

"""
Writes the level of each of the `POINTS ÷ 2 + 1` frequencies in `history` to `decibels`.
"""
function spectrum!(decibels::Vector{Float32}, history::Vector{Float32})
    decibels .= pow2db.(abs2.(PLAN * (WINDOW .* history)) .+ 1f-12)
    return nothing
end
