# Astronomy: a pulsar's period from its noisy light curve, and the orbit of its planet.
using FFTW, DSP, StaticArrays, LinearAlgebra, Statistics, Random, Printf
using Plots, LaTeXStrings
using Test

Random.seed!(11)
const rate = 1000.0
N = 30_011
t = (0:N-1) ./ rate
period = 0.0893
flux = @. exp(8 * (cos(2π * t / period) - 1)) + 2 * randn()

P = abs2.(rfft((flux .- mean(flux)) .* DSP.Windows.blackman(N)))
f = rfftfreq(N, rate)
harmonics = [sum(P[h*(k-1)+1] for h in 1:4) for k in 1:length(P)÷4]
found = 1 / f[argmax(harmonics)]

gravity(u) = (r = u[SVector(1, 2)]; [u[SVector(3, 4)]; -r / norm(r)^3])

function rk4(f, u, h)
    k1 = f(u)
    k2 = f(u + h / 2 * k1)
    k3 = f(u + h / 2 * k2)
    u + h / 6 * (k1 + 2k2 + 2k3 + f(u + h * k3))
end

e = 0.5
orbit = accumulate((u, _) -> rk4(gravity, u, 2π / 2000), 1:2000; init = SA[1-e, 0, 0, sqrt((1 + e) / (1 - e))])

p1 = plot(f, pow2db.(P), xlims = (0, 100), xlabel = "frequency (Hz)", ylabel = L"|X(f)|^2", legend = false)
p2 = plot(first.(orbit), getindex.(orbit, 2), aspect_ratio = :equal, label = "planet", lw = 2)
scatter!(p2, [0], [0], label = "pulsar", ms = 6)
figure = plot(p1, p2, layout = (1, 2), size = (900, 400))

@testset "pulsar" begin
    @test found ≈ period rtol = 2e-3
    @test orbit[end] ≈ [0.5, 0, 0, √3] atol = 1e-7
    @test extrema(u -> hypot(u[1], u[2]), orbit)[2] ≈ 1 + e rtol = 1e-6
end
