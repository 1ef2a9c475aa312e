# Two reductions over the same data are one loop.
# value: (6.0, 14.0)
# js: loops = 1
# wasm: loops = 1
f(x::Vector{Float64}) = (sum(x), sum(abs2, x))
f([1.0, 2.0, 3.0])
