# A constant power costs nothing in a loop, even under a branch.
# value: 0.7509765625
# wasm: SIMD loops = 1
scaled(x::Vector{Float64}) = sum(v > 0 ? v / 2.0^32 : 2.0^-10 for v in x)
scaled([2.0^31, 2.0^30, -1.0])
