# dialect: modern
# value: true
function raises(f, E)
    try
        f()
    catch e
        return e isa E
    end
    return false
end

A = [1.0 2; 2 4]
C = ones(3, 3)
@assert raises(() -> A * ones(3), DimensionMismatch) && raises(() -> A \ ones(3), DimensionMismatch)
@assert raises(() -> mul!(C, A, A), DimensionMismatch) && raises(() -> det(ones(2, 3)), DimensionMismatch)
@assert raises(() -> dot([1.0], [1.0, 2]), DimensionMismatch)
@assert raises(() -> A \ ones(2), SingularException) && raises(() -> inv(A), SingularException)
@assert raises(() -> UpperTriangular([1.0 2; 0 0]) \ ones(2), SingularException)
@assert raises(() -> cholesky(A), PosDefException) && raises(() -> cholesky([NaN 0; 0 1]), PosDefException)
@assert raises(() -> svdvals([1 NaN; 2 3]), ArgumentError) && raises(() -> eigvals(Symmetric([1 Inf; 2 3])), ArgumentError)
@assert A == [1 2; 2 4] && C == ones(3, 3)
true
