# dialect: modern
# value: true
Random.seed!(8)

for (m, n, p) in [(1, 1, 0.0), (4, 3, 1.0), (6, 7, 0.4)]
    A = rand(1:3, m, n) .* (rand(m, n) .< p)
    S = sparse(A)
    @assert sum(S) == sum(A) && prod(S) == prod(A) && extrema(S) == extrema(A) && count(iszero, S) == count(iszero, A)
    @assert sum(x -> x + 1, S) == sum(A) + m * n && any(S .> 2) == any(A .> 2) && all(S .> 0) == all(A .> 0)
    @assert norm(S) ≈ norm(A) && dot(S, S) == dot(A, A) && diag(S) == diag(A)
    for dims in 1:3
        @assert sum(S; dims) == sum(A; dims) && minimum(S; dims) == minimum(A; dims)
    end
end
true
