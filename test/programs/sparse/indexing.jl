# dialect: modern
# value: true
Random.seed!(9)
# The constructor checks the structure, so this also proves that the rows are sorted.
same(S, A) = Matrix(SparseMatrixCSC(S.m, S.n, S.colptr, S.rowval, S.nzval)) == A
random(m, n) = rand(-3.0:3.0, m, n) .* (rand(m, n) .< 0.4)

for trial in 1:30
    m, n = rand(1:40), rand(1:9)
    A = random(m, n)
    S = sparse(A)
    I, J, i, j, mask = rand(1:m, rand(0:5)), rand(1:n, rand(0:5)), rand(1:m), rand(1:n), rand(Bool, m)
    @assert S[i, j] == A[i, j] && S[i, :] == A[i, :] && S[:, j] == A[:, j] && S[I] == A[I] && S[S.>0] == A[A.>0]
    @assert same(S[I, J], A[I, J]) && same(S[i:end, :], A[i:end, :]) && same(S[mask, n:-2:1], A[mask, n:-2:1])

    X, row = random(length(I), length(J)), random(n, 1)[:]
    function change!(M)
        M[i, j] = 9
        M[I, J] = X
        M[i, :] = row
        M[I] = 1:length(I)
        M[mask, 1:j] .*= 2
        M[:, j] .= 0
        M[M.<-2] .= 7
        return M
    end
    @assert same(change!(S), change!(A))
end
true
