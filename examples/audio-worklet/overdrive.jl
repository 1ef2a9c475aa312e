# dialect: modern

"""
Saturates a block of samples, then takes the edge off with a one-pole low-pass filter.
`level` is the filter's last output; the new one is returned, for the next block.
"""
function overdrive!(out::Vector{Float32}, input::Vector{Float32}, drive::Float32, tone::Float32, level::Float32)
    out .= tanh.(drive .* input)
    for i in eachindex(out)
        level += tone * (out[i] - level)
        out[i] = level
    end
    return level
end
