# dialect: modern
# value: true
Random.seed!(4)

# With A = U * V of full-rank factors, the pseudoinverse has a closed form.
function check(T, m, n, r)
    U, V, B = randn(T, m, r), randn(T, r, n), randn(T, m, 2)
    want = V' * ((V * V') \ ((U' * U) \ (U' * B)))
    @assert isapprox((U * V) \ B, want; rtol = 1e-8)
end

for (m, n, r) in [(7, 3, 3), (3, 7, 3), (8, 5, 2), (5, 8, 2), (100, 40, 40), (100, 40, 35)]
    check(Float64, m, n, r)
    check(ComplexF64, m, n, r)
end
@assert zeros(3, 2) \ ones(3) == [0, 0]
@assert [1 2; 2 4; 3 6] \ [5, 10, 15] ≈ [1, 2]
@assert qr([1 0; 0 1; 1 1]) \ [1, 1, 2] ≈ [1, 1]
@assert [2 4; 6 8] / [2 0; 0 4] == [1 1; 3 2]
@assert all(isnan, [1 NaN; 2 3; 4 5] \ [1, 2, 3])
true
