# dialect: modern
# value: true
using Random
Random.seed!(42)
a = rand(3)
Random.seed!(42)
@assert [rand(), rand(), rand()] == a && rand(3) != a
@assert randn(MersenneTwister(1), 3) == randn(MersenneTwister(1), 3) != randn(MersenneTwister(2), 3)
rng = Xoshiro(5)
twin = copy(rng)
@assert rand(rng) == rand(twin) && rand(rng) != rand(rng)
true
