# dialect: modern
# value: true
Random.seed!(6)

function check(M)
    A, b, B = Matrix(M), randn(size(M, 1)), randn(size(M, 1), size(M, 1))
    @assert M * b ≈ A * b && B * M ≈ B * A && M' == A'
    @assert M \ b ≈ A \ b && det(M) ≈ det(A)
end

A = randn(20, 20) / 4 + 2I
check(UpperTriangular(A))
check(UnitLowerTriangular(A))
check(Symmetric(A, :L))
check(Diagonal(A))
check(Tridiagonal(randn(19), randn(20), randn(19)))
check(SymTridiagonal(zeros(20), ones(19)))
@assert inv(LowerTriangular(A)') ≈ inv(tril(A)')

T = I - 2Tridiagonal([1, 1], [2, 2, 2], [3, 3])
@assert T isa Tridiagonal && T == [-3 -6 0; -2 -3 -6; 0 -2 -3]
@assert Matrix{Float64}(I, 2, 3) == [1 0 0; 0 1 0] && I(2) == [1 0; 0 1]
@assert ldiv!(lu([2.0 0; 0 4]), [2.0, 2.0]) == [1, 0.5]
true
