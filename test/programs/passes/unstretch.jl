# A region is for the case in which no operand of a broadcast is stretched.
# value: [5.0, 12.0]
# wasm: loops = 1; fallbacks = 0
f(x::Vector{Float64}, y::Vector{Float64}) = sqrt.(abs.(x .* y))
f([25.0, 16.0], [1.0, 9.0])
