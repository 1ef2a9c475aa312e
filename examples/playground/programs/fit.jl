# dialect: modern
# Fits a cubic to noisy samples by least squares.
using Printf, Random
Random.seed!(1)

powers(x::Vector{Float64}, n::Int) = [t^k for t in x, k in 0:n]

x = collect(range(-1, 1; length = 200))
samples = 1 .- 2 .* x .+ 3 .* x .^ 3 .+ 0.1 .* randn(200)

A = powers(x, 3)
c = A \ samples
@printf("%.2f %+.2fx %+.2fx² %+.2fx³\n", c[1], c[2], c[3], c[4])

(; x, samples, fit = A * c)
