# dialect: modern
# value: true
Random.seed!(2)

function check(A)
    Q, R = qr(A)
    tolerance = 4 * maximum(size(A)) * eps(real(eltype(A)))
    @assert size(Q) == (size(A, 1), minimum(size(A))) && istriu(R)
    @assert norm(Q' * Q - I) <= tolerance
    # Column by column, so that a small column cannot hide behind a large one.
    residual = Q * R - A
    @assert all(norm(residual[:, j]) <= tolerance * norm(A[:, j]) for j in 1:size(A, 2))
end

for (m, n) in [(0, 0), (1, 1), (3, 0), (5, 3), (3, 5), (40, 40), (110, 75), (45, 90)]
    check(randn(m, n))
    check(randn(ComplexF32, m, n))
end
check(randn(50, 3) * randn(3, 45))
check(zeros(4, 3))
check(randn(6, 4) .* [1e-300 1e300 1e-160 1])
@assert qr([3.0 1; 4 3]).R[1, 1] == -5 && qr([-3.0 1; 4 3]).R[1, 1] == 5

A = randn(8, 5) .* [1 100 0.1 10 1]
F = qr(A, ColumnNorm())
@assert F.Q * F.R ≈ A[:, F.p] && issorted(abs.(diag(F.R)); rev = true)
true
