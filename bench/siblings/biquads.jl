# dialect: modern
# One block of a four-band equaliser: a cascade of biquads on each planar channel, with state kept between calls.
export equaliser!

struct Biquad
    b0::Float32
    b1::Float32
    b2::Float32
    a1::Float32
    a2::Float32
end

mutable struct Section
    filter::Biquad
    s1::Float32
    s2::Float32
end

function tick!(s::Section, x)
    f = s.filter
    y = f.b0 * x + s.s1
    s.s1 = f.b1 * x - f.a1 * y + s.s2
    s.s2 = f.b2 * x - f.a2 * y
    return y
end

function equaliser!(outputs::Vector{Vector{Float32}}, inputs::Vector{Vector{Float32}}, chains::Vector{Vector{Section}}, gain::Float32)
    for ch in eachindex(inputs)
        out = outputs[ch]
        out .= gain .* inputs[ch]
        for section in chains[ch], i in eachindex(out)
            out[i] = tick!(section, out[i])
        end
    end
    return nothing
end
