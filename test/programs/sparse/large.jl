# dialect: modern
# value: true
# Anything that took time in m×n would never finish.
n = 100_000
S = spdiagm(-1 => fill(-1.0, n - 1), 0 => fill(4.0, n), 1 => fill(-1.0, n - 1))
@assert nnz(S * S') == 5n - 6 && sum(S) == 2n + 2 && maximum(S) == 4 && issymmetric(S)
@assert nnz(S .* (1:n)) == 3n - 2 && length(S[S.>0]) == n && nnz([S S][n:-1:1, 1:2:end]) == 3n - 2
S[1:2:n, :] .*= 2
S[1, :] = fill(1e-6, n)
S[:, 1] = ones(n)
@assert S \ (S * ones(n)) ≈ ones(n)
true
