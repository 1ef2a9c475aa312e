# dialect: modern
# value: true
using Random
Random.seed!(1)
n = 100_000
# Each tolerance is at least five standard errors.
average(f) = sum(f() for _ in 1:n) / n
@assert abs(average(rand) - 0.5) < 0.005 && abs(average(() -> Float64(rand(Float32))) - 0.5) < 0.005
@assert abs(average(() -> randn()^2) - 1) < 0.025 && abs(average(() -> abs2(randn(ComplexF64))) - 1) < 0.02
@assert abs(average(randexp) - 1) < 0.02 && abs(average(() -> rand(1:6)) - 3.5) < 0.03
@assert abs(average(() -> randperm(3)[1] == 1) - 1 / 3) < 0.01
true
