# dialect: modern
# Overdrive, then an echo. In a tuple with a `rate`, vectors are sounds.
function effect!(out::Vector{Float32}, input::Vector{Float32}, drive::Float32, delay::Int)
    out .= 0.4f0 .* tanh.(drive .* input)
    for i in delay+1:length(out)
        out[i] += 0.45f0 * out[i-delay]
    end
end

# Four plucked notes to try it on.
rate = 44_100
pluck(hertz, t) = t < 0 ? 0.0 : 0.3 * exp(-7t) * sin(2π * hertz * t)
tune(t) = pluck(220, t) + pluck(277, t - 0.3) + pluck(330, t - 0.6) + pluck(440, t - 0.9)
dry = Float32[tune(i / rate) for i in 0:3rate-1]

wet = similar(dry)
effect!(wet, dry, 8f0, 2rate ÷ 5)
(; dry, wet, rate)
