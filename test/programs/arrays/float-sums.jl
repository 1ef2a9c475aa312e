# dialect: modern
# value: true
n = 1_000_000
@assert abs(sum(fill(0.1, n)) - 100_000) < 1e-8 && sum(fill(0.1f0, n)) == 100_000f0
@assert all(abs.(sum(fill(0.1, 2, n); dims = 2) .- 100_000) .< 1e-8)
@assert abs(sum(0.1 for i in 1:n if i > 0) - 100_000) < 1e-8
@assert sum(Float64[]) === 0.0 && sum([-0.0, -0.0]) === -0.0 && sum([1.0, -1.0]) === 0.0
@assert sum([Inf, 1]) == Inf && isnan(sum([Inf, -Inf])) && sum([1e308, 1e308]) == Inf && sum([1.5im, 2]) == 2 + 1.5im
@assert sum(zeros(0, 2); dims = 1) == [0 0] && sum(reshape(1.0:8.0, 2, 2, 2); dims = (1, 3))[:] == [14, 22]
true
