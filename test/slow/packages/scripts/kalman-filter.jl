# Control: tracking a target with a Kalman filter, and an LQR gain by iterating the Riccati equation.
using LinearAlgebra, StaticArrays, Random, Statistics, Test

struct Gaussian{N,T,L}
    μ::SVector{N,T}
    Σ::SMatrix{N,N,T,L}
end

predict(x::Gaussian, F, Q) = Gaussian(F * x.μ, F * x.Σ * F' + Q)

function update(x::Gaussian, z, H, R)
    S = H * x.Σ * H' + R
    K = x.Σ * H' / S
    ν = z - H * x.μ
    Gaussian(x.μ + K * ν, (I - K * H) * x.Σ), ν' * (S \ ν)
end

const dt = 0.1
const F = @SMatrix [1 0 dt 0;
                    0 1 0 dt;
                    0 0 1 0;
                    0 0 0 1]
const H = SMatrix{2,4}(1.0I)
const Q = SMatrix{4,4}(Diagonal([1e-4, 1e-4, 1e-2, 1e-2]))
const R = 0.25 * one(SMatrix{2,2,Float64})

function simulate(n)
    Random.seed!(7)
    truth = SA[0.0, 0.0, 1.0, 0.5]
    belief = Gaussian(zeros(SVector{4}), SMatrix{4,4}(10.0I))
    noise = cholesky(Q).L
    errors, scores = Float64[], Float64[]
    for k in 1:n
        truth = F * truth + noise * @SVector(randn(4))
        z = H * truth + 0.5 * randn(SVector{2,Float64})
        belief, nis = update(predict(belief, F, Q), z, H, R)
        push!(errors, norm((belief.μ-truth)[SOneTo(2)]))
        push!(scores, nis)
    end
    errors, scores, belief
end

function lqr(A, B, Q, R)
    P = Q
    for _ in 1:500
        P = Q + A' * P * A - A' * P * B * inv(R + B' * P * B) * B' * P * A
    end
    (R + B' * P * B) \ (B' * P * A)
end

errors, scores, belief = simulate(2000)

@testset "estimation and control" begin
    @test mean(errors) < 0.4
    @test mean(scores) ≈ 2 rtol = 0.1
    @test isposdef(Symmetric(belief.Σ))
    A, B = SA[1 dt; 0 1], SMatrix{2,1}(0, dt)
    K = lqr(A, B, SMatrix{2,2}(1.0I), SMatrix{1,1}(1.0))
    @test size(K) == (1, 2)
    @test maximum(abs, eigvals(A - B * K)) < 1
    @test eigen(Symmetric(belief.Σ)).values ≈ eigvals(Symmetric(Matrix(belief.Σ)))
end
