# An independent loop runs in vector registers.
# value: [1.0, 2.0, 3.0, 4.0, 5.0]
# wasm: SIMD loops = 1
f(x::Vector{Float32}) = sqrt.(abs.(x))
Float64.(f(Float32[1, 4, 9, 16, 25]))
