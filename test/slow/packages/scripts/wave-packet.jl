# Quantum mechanics: a coherent state in a 2-D harmonic trap, by the split-step method.
using FFTW, LinearAlgebra, Printf, Test

const N = 64
const L = 16.0
const dx = L / N
x = (-N÷2:N÷2-1) .* dx
y = x'
kx = 2π * fftfreq(N, 1 / dx)
V = @. (x^2 + y^2) / 2
K = [(p^2 + q^2) / 2 for p in kx, q in kx]

ψ = @. exp(-((x - 2)^2 + y^2) / 2) + 0im
ψ ./= sqrt(sum(abs2, ψ) * dx^2)

function evolve!(ψ, V, K, dt, nsteps)
    F! = plan_fft!(ψ)
    B! = inv(F!)
    halfV = cis.(-dt / 2 * V)
    fullK = cis.(-dt * K)
    for n = 1:nsteps
        ψ .*= halfV
        F! * ψ
        ψ .*= fullK
        B! * ψ
        ψ .*= halfV
    end
    return ψ
end

position(ψ) = sum(x .* abs2.(ψ)) * dx^2
energy(ψ) = real(dot(ψ, ifft(K .* fft(ψ)) + V .* ψ)) * dx^2

E0 = energy(ψ)
evolve!(ψ, V, K, π / 200, 200)
momentum = fftshift(abs2.(fft(ψ)))

@testset "half a period" begin
    @test E0 ≈ 3 atol = 1e-8
    @test position(ψ) ≈ -2 atol = 1e-3
    @test norm(ψ) * dx ≈ 1
    @test isapprox(energy(ψ), E0; rtol = 1e-4)
    @test argmax(momentum) == CartesianIndex(N ÷ 2 + 1, N ÷ 2 + 1)
end
