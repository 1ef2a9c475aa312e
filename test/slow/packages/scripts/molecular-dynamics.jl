# Chemistry: a Lennard-Jones fluid in a periodic box.
using StaticArrays, LinearAlgebra, Random, Statistics, BenchmarkTools, Test

const Vec3 = SVector{3,Float64}

Base.@kwdef mutable struct System
    r::Vector{Vec3}
    v::Vector{Vec3}
    f::Vector{Vec3} = zeros(Vec3, length(r))
    box::Vec3
end

wrap(d, box) = d - box .* round.(d ./ box)

function forces!(s::System; rc = 2.5)
    fill!(s.f, zero(Vec3))
    U = 0.0
    virial = @MMatrix zeros(3, 3)
    @inbounds for i in 1:length(s.r)-1, j in i+1:length(s.r)
        d = wrap(s.r[i] - s.r[j], s.box)
        r2 = d ⋅ d
        r2 < rc^2 || continue
        ir6 = inv(r2)^3
        fij = 24ir6 * (2ir6 - 1) / r2 * d
        s.f[i] += fij
        s.f[j] -= fij
        virial .+= d * fij'
        U += 4ir6 * (ir6 - 1) - 4 * (rc^-12 - rc^-6)
    end
    U, SMatrix(virial)
end

kinetic(s) = sum(v -> dot(v, v), s.v) / 2

function verlet!(s, dt)
    @. s.v += dt / 2 * s.f
    map!((r, v) -> mod.(r + dt * v, s.box), s.r, s.r, s.v)
    U, _ = forces!(s)
    @. s.v += dt / 2 * s.f
    U + kinetic(s)
end

rng = MersenneTwister(1)
lattice = vec([1.3 * Vec3(Tuple(I)) for I in CartesianIndices((4, 4, 4))])
v = randn(rng, Vec3, length(lattice))
v .-= (mean(v),)
s = System(r = lattice, v = v, box = @SVector fill(5.2, 3))
forces!(s)
energies = [verlet!(s, 0.002) for _ in 1:300]
t = @belapsed forces!($s) samples = 5

@testset "conservation" begin
    @test std(energies) < 0.05
    @test norm(sum(s.v)) < 1e-10
    @test all(r -> all(0 .<= r .< s.box), s.r)
    W = last(forces!(s))
    @test W ≈ W'
    @test t > 0
end
