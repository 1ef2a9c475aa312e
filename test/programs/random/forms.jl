# dialect: modern
# value: true
using Random
rng = Xoshiro(1)
@assert rand() isa Float64 && rand(Float32) isa Float32 && rand(Bool) isa Bool && rand(Int) isa Int && rand(ComplexF64) isa ComplexF64
@assert size(rand(2, 3)) == (2, 3) && size(rand(Float32, (2, 3))) == (2, 3) && size(randn((4,))) == (4,) && size(rand(rng, 0)) == (0,)
@assert randf(2) isa Vector{Float32} && rand(rng, 1:6, 2, 2) isa Matrix{Int} && randn(rng, Float32, 2) isa Vector{Float32}
@assert rand((-1, 1)) in (-1, 1) && rand(["a", "b"]) in ("a", "b") && rand(5:5) == 5 && rand(0:0.5:1) in (0, 0.5, 1)
@assert rand(Int8(-128):Int8(127)) isa Int8 && rand(typemax(Int)-1:typemax(Int)) >= typemax(Int) - 1
@assert sort(randperm(rng, 20)) == 1:20 && sort(shuffle(1:20)) == 1:20 && all(x -> 1 <= x <= 3, rand!(zeros(Int, 9), 1:3))
true
