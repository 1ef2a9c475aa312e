# Each operation must give what it gives for ordinary arrays, and as a static array.
using StaticArrays, LinearAlgebra, Statistics, Test

agrees(f, S, args...) = f(args...) isa S && f(args...) ≈ f(map(Array, args)...)

a, b = SVector(1.0, 2, 3), SA[0, 1, -2]
A = @SMatrix [0.0 1 4; 1 3 1; 2 1 5]

@testset "construction" begin
    @test SVector{3}(k^2 for k in 1:3) === SA[1, 4, 9] === @SVector [k^2 for k in 1:3]
    @test SVector{2,Float32}([1, 2]) === SA_F32[1, 2] === @SVector Float32[1, 2]
    @test SMatrix{2,2}(1, 2, 3, 4) === SA[1 3; 2 4] === SMatrix{2,2}([1 3; 2 4])
    @test SMatrix{2,2,Float64}(I) === one(SMatrix{2,2}) === SA[1.0 0; 0 1]
    @test zeros(SVector{2}) === zero(SVector{2,Float64}) === @SVector zeros(2)
    @test (@SMatrix rand(Float32, 2, 3)) isa SMatrix{2,3,Float32,6}
    @test_throws DimensionMismatch SVector{2}([1, 2, 3])
    @test_throws DimensionMismatch a + SA[1, 2]
    @test_throws BoundsError a[4]
end

@testset "arithmetic" begin
    @test agrees((a, b) -> 2a - b / 2, SVector{3,Float64}, a, b)
    @test agrees((a, b) -> sin.(a) .* b' .+ 1, SMatrix{3,3}, a, b)
    @test agrees(cross, SVector{3}, a, b)
    @test agrees(normalize, SVector{3}, a)
    @test agrees(*, SVector{3}, A, a)
    @test agrees(A -> A' * A^3 + I, SMatrix{3,3}, A)
    @test agrees((A, a) -> a' * A * a + norm(a) + maximum(A) + sum(abs2, a) + tr(A), Float64, A, a)
    @test agrees((A, a) -> hcat(A[:, 2], a, A[3, :]), SMatrix{3,3}, A, a)
    @test agrees(vcat, SMatrix{6,3}, A, A)
    @test a .+ [1, 2, 3] isa Vector{Float64}
end

function check_solves(M)
    @test agrees(det, Float64, M)
    @test agrees(inv, typeof(M), M)
    @test agrees(\, SVector, M, M[1, :])
end

@testset "solves" begin
    check_solves(SMatrix{1,1}(2.0))
    check_solves(SA[0.0 1; 2 3])
    check_solves(A)
    check_solves(@SMatrix [sin(i * j^2) for i in 1:4, j in 1:4])
    check_solves(@SMatrix [sin(i * j^2) for i in 1:7, j in 1:7])
end

@testset "mutation" begin
    m = MVector(a)
    alias, kept = m, SVector(m)
    m[2] = 5
    m .+= a
    @test (alias, kept) == ([2, 7, 6], a)
    @test similar(a) isa MVector{3,Float64}
    @test setindex(a, 9, 2) === SA[1.0, 9, 3]
    @test (a.x, a.z, push(a, 4)[end], max(a...)) == (1, 3, 4, 3)
end

@testset "in arrays and structs" begin
    points = [SVector(k, 2.0k) for k in 1:3]
    points .+= Ref(SA[1, 0])
    @test mean(points) === SA[3.0, 4.0]
    @test reinterpret(Float64, points) == [2, 2, 3, 4, 4, 6]
    struct Point <: FieldVector{2,Float64}
        x::Float64
        y::Float64
    end
    @test 2 * Point(1, 2) + Point([1, 1]) === Point(3, 5)
end

@testset "sizes" begin
    @test Size(A) === Size(3, 3) !== Size(a)
    @test a[SOneTo(2)] === SA[1.0, 2]
    @test similar_type(a, Int, Size(2, 2)) === SMatrix{2,2,Int,4}
    @test reshape(SA[1, 2, 3, 4], Size(2, 2)) === SA[1 3; 2 4]
    @test agrees((A, a) -> [A a; SA[0 0 0 1]], SMatrix{4,4}, A, a)
    @test reinterpret(reshape, SVector{2,Float64}, [1.0 3; 2 4]) == [SA[1, 2], SA[3, 4]]
end

@testset "the general types" begin
    @test SArray{Tuple{2,2}}(1, 2, 3, 4) === SA[1 3; 2 4]
    @test SArray{Tuple{2},Float32}(1, 2) === SA_F32[1, 2]
    @test zeros(SArray{Tuple{1,2},Int}) === SA[0 0]
    @test MArray{Tuple{2}}(1, 2) isa MVector{2,Int}
    @test a isa SArray{Tuple{3},Float64,1,3} && !(a isa MArray)
    rank_of(::StaticArray{S,T,N}) where {S,T,N} = N
    @test rank_of(A) == 2
    m = MVector(1, 2)
    m.y += 5
    @test m == [1, 7]
end

@testset "more static results" begin
    @test insert(SA[1, 2], 2, 9) === SA[1, 9, 2]
    @test deleteat(SA[1, 2, 3], 2) === SA[1, 3]
    @test_throws BoundsError deleteat(SA[1, 2], 3)
    @test cumsum(SA[1, 2, 3]) === sort(SA[6, 1, 3])
    @test SA[1 2; 3 4] * SDiagonal(1, 10) === SA[1 20; 3 40]
    @test Symmetric(SA[1 2; 3 4]) * SA[1, 1] === SA[3, 6]
    @test kron(SA[1 2; 3 4], SA[1, 10]) === SA[1 2; 10 20; 3 4; 30 40]
end
