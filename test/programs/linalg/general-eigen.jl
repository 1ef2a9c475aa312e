# dialect: modern
# value: true
function decomposes(A)
    values, V = eigen(A)
    return norm(A * V - V * Diagonal(values)) <= 1e-13 * norm(A) && all(j -> norm(V[:, j]) ≈ 1, axes(V, 2))
end
values(A) = eigen(A).values

@assert values([0.0 1; -1 0]) == [-im, im]
@assert values([1.0 2; 3 4]) isa Vector{Float64} && values([1.0 2; 3 4]) ≈ [5 - √33, 5 + √33] / 2
# The companion matrix of (x - 1)(x - 2)(x - 3).
@assert values([0.0 0 6; 1 0 -11; 0 1 6]) ≈ [1, 2, 3]
shift(n) = Float64[i == mod1(j + 1, n) for i in 1:n, j in 1:n]
@assert all(n -> decomposes(shift(n)) && all(z -> z^n ≈ 1, values(shift(n))), 3:8)
@assert decomposes([0.0 1 0; 0 0 1; 0 0 0])
Random.seed!(1)
@assert all(n -> decomposes(randn(n, n)), 1:12)
true
