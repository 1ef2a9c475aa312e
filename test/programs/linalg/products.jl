# dialect: modern
# value: true
Random.seed!(1)
plain(A, B) = [sum(A[i, l] * B[l, j] for l in 1:size(A, 2); init = zero(eltype(A))) for i in 1:size(A, 1), j in 1:size(B, 2)]

function check(T, m, k, n)
    A, B, C = randn(T, m, k), randn(T, k, n), randn(T, m, n)
    want = plain(A, B)
    tolerance = 4 * (k + 1) * eps(real(T)) * (norm(A) * norm(B) + norm(C))
    @assert norm(A * B - want) <= tolerance
    @assert norm(B' * A' - want') <= tolerance
    @assert norm(mul!(copy(C), A, B, 2, -3) - (2want - 3C)) <= 3tolerance
    @assert norm(mul!(fill(T(NaN), m, n), A, B) - want) <= tolerance
    if n > 0
        @assert norm(A * B[:, 1] - want[:, 1]) <= tolerance
        @assert norm(Matrix(A')' * B[:, 1] - want[:, 1]) <= tolerance
    end
end

for (m, k, n) in [(0, 2, 3), (3, 0, 2), (2, 2, 0), (1, 1, 1), (3, 3, 3), (4, 4, 4), (9, 10, 11), (67, 261, 5), (5, 7, 517)]
    check(Float64, m, k, n)
    check(Float32, m, k, n)
    check(ComplexF64, m, k, n)
end
true
