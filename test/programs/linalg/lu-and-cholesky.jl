# dialect: modern
# value: true
Random.seed!(3)

function check(T, n)
    tolerance = 8 * n * eps(real(T))
    for (rows, columns) in [(n, n), (n + 7, n), (n, n + 7)]
        A = randn(T, rows, columns)
        L, U, p = lu(A)
        @assert norm(L * U - A[p, :]) <= tolerance * norm(A) && maximum(abs, L) <= 1.5
    end
    A, B = randn(T, n, n), randn(T, n, 6)
    X = A \ B
    @assert norm(A * X - B) <= tolerance * norm(A) * norm(X)
    @assert norm(A * inv(A) - I) <= tolerance * norm(A) * norm(inv(A))
    H = Matrix(Hermitian(A' * A + I))
    F = cholesky(H)
    @assert norm(F.L * F.U - H) <= tolerance * norm(H)
    x = F \ B[:, 1]
    @assert norm(H * x - B[:, 1]) <= tolerance * norm(H) * norm(x)
end

for n in [1, 2, 5, 13, 70]
    check(Float64, n)
    check(ComplexF32, n)
end
@assert det([0 1; 1 0]) == -1 && det([1 2; 2 4]) === 0.0 && det(zeros(0, 0)) == 1
@assert logdet([1e200 0; 0 1e200]) ≈ 400log(10) && logabsdet([0 2; 1 0]) == (log(2), -1.0)
@assert isposdef([2 1; 1 2]) && !isposdef([1 2; 2 1]) && !isposdef([2 1; 0 2])
@assert !issuccess(lu([1 2; 2 4]; check = false))
true
