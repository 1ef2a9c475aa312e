# Finance: call prices for all strikes at once, by Carr and Madan's transform.
module CarrMadan

using FFTW
export BlackScholes, calls

abstract type Model end

struct BlackScholes <: Model
    σ::Float64
end

cf(m::BlackScholes, u, S0, r, T) = exp(im * u * (log(S0) + (r - m.σ^2 / 2) * T) - m.σ^2 * u^2 * T / 2)

function calls(m::Model, S0, r, T; N = 2^12, η = 0.25, α = 1.5)
    λ = 2π / (N * η)
    v = η * (0:N-1)
    k = log(S0) .+ λ * (-N÷2:N÷2-1)
    ψ = @. exp(-r * T) * cf((m,), v - (α + 1)im, S0, r, T) / (α^2 + α - v^2 + im * (2α + 1) * v)
    simpson = [(3 + (-1)^j - (j == 1)) / 3 for j in 1:N]
    x = exp.(-im * k[1] * v) .* ψ .* η .* simpson
    fft!(x)
    return exp.(k), exp.(-α * k) / π .* real(x)
end

end

using .CarrMadan
using SpecialFunctions: erfc
using BenchmarkTools, Test

Φ(x) = erfc(-x / √2) / 2

function formula(S, K, r, T, σ)
    d1 = (log(S / K) + (r + σ^2 / 2) * T) / (σ * √T)
    S * Φ(d1) - K * exp(-r * T) * Φ(d1 - σ * √T)
end

@testset "σ = $σ, T = $T" for σ in (0.1, 0.3), T in [0.5, 2]
    K, C = calls(BlackScholes(σ), 100, 0.05, T)
    near = 70 .< K .< 140
    @test all(isapprox.(C[near], formula.(100, K[near], 0.05, T, σ); atol = 1e-5))
    @test issorted(C[near], rev = true)
end

trial = @benchmark calls(m, 100, 0.05, 1.0) setup = (m = BlackScholes(rand())) samples = 10
@test minimum(trial).time <= median(trial).time
@test_throws MethodError calls(0.2, 100, 0.05, 1.0)
