# Fluid dynamics: the Kuramoto–Sivashinsky and KdV equations by a pseudo-spectral method.
using FFTW
using LinearAlgebra: mul!, ldiv!, norm
using Test

struct Grid{P}
    x::Vector{Float64}
    k::Vector{Float64}
    plan::P
end

function Grid(N::Integer, L::Real)
    x = collect(range(0, L; length = N + 1))[1:end-1]
    Grid(x, 2π .* rfftfreq(N, N / L), plan_rfft(similar(x); flags = FFTW.MEASURE))
end

"Integrating-factor RK4 for u_t = Lu - (u²/2)_x."
function integrate(g::Grid, u0, symbol, dt, steps)
    E = @. exp(dt * symbol / 2)
    dealias = abs.(g.k) .< 2 / 3 * maximum(g.k)
    u = similar(u0)
    function nonlinear(v)
        ldiv!(u, g.plan, copy(v))
        return -0.5im * dt .* g.k .* dealias .* (g.plan * (u .^ 2))
    end
    v = g.plan * u0
    for _ in 1:steps
        a = nonlinear(v)
        b = nonlinear(E .* (v + a / 2))
        c = nonlinear(E .* v + b / 2)
        d = nonlinear(E .^ 2 .* v + E .* c)
        @. v = E^2 * v + (E^2 * a + 2E * (b + c) + d) / 6
    end
    irfft(v, length(u0))
end

g = Grid(256, 50.0)
soliton(x, t; c = 1.0) = 3c * sech(sqrt(c) / 2 * (x - 20 - c * t))^2

@testset "spectral" begin
    @testset "a soliton keeps its shape" begin
        u = integrate(g, soliton.(g.x, 0), im .* g.k .^ 3, 0.005, 1000)
        @test u ≈ soliton.(g.x, 5) rtol = 1e-5
    end
    @testset "chaos keeps the mean" begin
        u0 = @. cos(2π * g.x / 50) * (1 + sin(2π * g.x / 50)) + 0.1
        u = integrate(g, u0, g.k .^ 2 - g.k .^ 4, 0.02, 1000)
        @test sum(u) / length(u) ≈ 0.1 atol = 1e-12
        @test 0.5 < maximum(abs, u) < 5
    end
end
