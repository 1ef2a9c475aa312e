# Engineering: Poisson's equation on linear triangles, against a sine transform.
using StaticArrays, SparseArrays, LinearAlgebra, FFTW, Test

function mesh(n)
    nodes = [SVector(x, y) for x in range(0, 1, n + 1), y in range(0, 1, n + 1)]
    id = LinearIndices(nodes)
    triangles = SVector{3,Int}[]
    for j in 1:n, i in 1:n
        push!(triangles, SA[id[i, j], id[i+1, j], id[i+1, j+1]], (id[i, j], id[i+1, j+1], id[i, j+1]))
    end
    vec(nodes), triangles
end

function element(p::SVector{3,<:SVector{2}})
    J = [p[2] - p[1] p[3] - p[1]]
    ∇φ = J' \ @SMatrix [-1 1 0; -1 0 1]
    area = abs(det(J)) / 2
    area * ∇φ' * ∇φ, area
end

function solve(n, f)
    nodes, triangles = mesh(n)
    rows, cols, vals = Int[], Int[], Float64[]
    b = zeros(length(nodes))
    for tri in triangles
        p = nodes[tri]
        Ke, area = element(p)
        for (a, i) in enumerate(tri), (c, j) in pairs(tri)
            push!(rows, i); push!(cols, j); push!(vals, Ke[a, c])
        end
        b[tri] .+= area / 3 .* map(x -> f(x...), p)
    end
    free = findall(p -> all(0 .< p .< 1), nodes)
    reshape(sparse(rows, cols, vals)[free, free] \ b[free], n - 1, n - 1)
end

function fast_solve(n, f)
    x = (1:n-1) / n
    λ = @. 2n^2 * (1 - cospi(x))
    F = FFTW.r2r(f.(x, x'), FFTW.RODFT00)
    FFTW.r2r(F ./ (λ .+ λ'), FFTW.RODFT00) / (2n)^2
end

source(x, y) = 2π^2 * sinpi(x) * sinpi(y)
error_at(n) = (x = (1:n-1) / n; norm(solve(n, source) - sinpi.(x) * sinpi.(x)', Inf))

@testset verbose = true "Poisson" begin
    @testset "element" begin
        Ke, area = @inferred element(SVector(SA[0.0, 0], SA[1.0, 0], SA[0.0, 1]))
        @test Ke == [2 -1 -1; -1 1 0; -1 0 1] / 2
        @test Size(Ke) == Size(3, 3)
        @test sum(Ke, dims = 2) ≈ zeros(3, 1) atol = 1e-15
    end
    @testset "convergence" begin
        @test log2(error_at(8) / error_at(16)) ≈ 2 atol = 0.05
        @test solve(16, source) ≈ fast_solve(16, source)
    end
end
