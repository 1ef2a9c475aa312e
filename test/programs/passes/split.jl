# A cheap recurrence does not keep the arithmetic beside it out of the vector registers.
# value: [0.0, 1.0]
# wasm: loops = 2; SIMD loops = 1
function f!(y::Vector{Float64}, step::Float64)
    phase = 0.0
    for i in eachindex(y)
        y[i] = sin(phase)
        phase += step
    end
    y
end
round.(f!(zeros(2), pi / 2), digits = 9)
