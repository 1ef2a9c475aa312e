# dialect: modern
# value: true
Random.seed!(5)

function check_svd(A)
    U, S, V = svd(A)
    tolerance = 10 * maximum(size(A)) * eps(real(eltype(A)))
    @assert norm(U * Diagonal(S) * V' - A) <= tolerance * norm(A)
    @assert norm(U' * U - I) <= tolerance && norm(V' * V - I) <= tolerance
    @assert issorted(S; rev = true) && all(S .>= 0) && svdvals(A) == S
end

function check_eigen(A)
    H = Hermitian(A)
    values, Z = eigen(H)
    tolerance = 10 * size(A, 1) * eps(real(eltype(A)))
    @assert norm(H * Z - Z * Diagonal(values)) <= tolerance * norm(H)
    @assert norm(Z' * Z - I) <= tolerance && issorted(values)
end

for (m, n) in [(0, 0), (1, 1), (2, 2), (7, 4), (4, 7), (50, 40)]
    check_svd(randn(m, n))
    check_svd(randn(ComplexF32, m, n))
    check_eigen(randn(n, n))
    check_eigen(randn(ComplexF32, n, n))
end
for A in [zeros(3, 3), ones(6, 6), diagm(1 => ones(4)), diagm(0 => [1.0, 0, 2, 0], 1 => ones(3)), 1e300randn(5, 5), 1e-300randn(5, 5)]
    check_svd(A)
    check_eigen(A)
end

@assert eigvals(SymTridiagonal(fill(2, 20), fill(-1, 19))) ≈ [2 - 2cos(k * pi / 21) for k in 1:20]
@assert rank(ones(4, 3)) == 1 && pinv(ones(4, 3)) ≈ ones(3, 4) / 12
@assert size(nullspace([1.0 1 1])) == (3, 2) && norm([1.0 1 1] * nullspace([1.0 1 1])) < 1e-15
@assert cond([2.0 0; 0 0.5]) == 4 && cond([1.0 2; 3 4], 1) ≈ 21 && opnorm([1.0 -2; 3 4], Inf) == 7
true
