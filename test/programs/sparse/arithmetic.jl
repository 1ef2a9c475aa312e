# dialect: modern
# value: true
Random.seed!(7)
# The constructor checks the structure, so this also proves that the rows are sorted.
same(S, A) = Matrix(SparseMatrixCSC(S.m, S.n, S.colptr, S.rowval, S.nzval)) == A
random(m, n) = rand(-3.0:3.0, m, n) .* (rand(m, n) .< 0.4)

for (m, n) in [(0, 0), (1, 4), (5, 1), (6, 7), (40, 30)]
    A, B, x, y = random(m, n), random(m, n), random(m, 1)[:], random(n, 1)[:]
    S, T = sparse(A), sparse(B)
    @assert same(S + T, A + B) && same(S - 2T, A - 2B) && same(S .* T, A .* B) && S + B == A + B
    @assert same(cos.(S), cos.(A)) && same(S .+ x, A .+ x) && same(S .* y', A .* y') && same(S .* B, A .* B)
    @assert same(S * T', A * B') && same(S' * T, A' * B) && same(S * Diagonal(y), A .* y')
    @assert S * y == A * y && S' * x == A' * x && B' * S == B' * A && B * S' == B * A'
    @assert mul!(copy(x), S, y, 2, 3) == 2A * y + 3x
    @assert same(triu(S, 1), triu(A, 1)) && same(kron(S, speye(2)), kron(A, eye(2)))
    @assert same([S T; B S], [A B; B A]) && same([S x], [A x]) && same([S; T], [A; B])
    @assert (S == T) == (A == B) && S == copy(S)
end
Z = sparse([1 2im; 0 3])
@assert same(copy(Z'), [1 0; -2im 3]) && Z' * [1, 1] == [1, 3 - 2im] && same(Z^3, [1 26im; 0 27])
true
