# dialect: modern
# value: true
Random.seed!(11)

function check(S, b)
    x = S \ b
    @assert norm(S * x - b) <= 4 * length(b) * eps() * norm(S) * norm(x)
    F = lu(S)
    @assert F.L * F.U ≈ (F.Rs .* S)[F.p, F.q] && istril(F.L) && istriu(F.U)
    @assert det(F) ≈ det(Matrix(S))
end

for n in [1, 2, 7, 30, 90], trial in 1:3
    S = sprandn(n, n, min(1, 3 / n)) + spdiagm(randn(n))
    check(S, randn(n))
    check(S[randperm(n), :], randn(n))
end

# In the natural order, U would hold 40^3 entries.
D = spdiagm(-1 => -ones(39), 0 => fill(2.0, 40), 1 => -ones(39))
A = kron(D, speye(40)) + kron(speye(40), D)
@assert nnz(lu(A).U) < 25000
F = cholesky(A)
@assert F.L * F.L' ≈ A[F.p, F.p] && A * (F \ fill(1.0im, 1600)) ≈ fill(1.0im, 1600)
@assert isposdef(D) && !isposdef(D - I) && !issuccess(lu(sparse([1.0 2; 2 4]); check = false))

tall = [D; speye(40)]
@assert tall \ ones(80) ≈ Matrix(tall) \ ones(80) && tall' \ ones(40) ≈ Matrix(tall') \ ones(40)
@assert LowerTriangular(D) \ ones(40) ≈ tril(Matrix(D)) \ ones(40)
true
