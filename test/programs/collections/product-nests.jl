# dialect: modern
# value: (330.0, 330, 0.0, [11, 21, 12], 50.0, 18.0, 5.0, true, true, 0.0)
using LinearAlgebra
function until(pairs, last)
    seen = Int[]
    for (i, j) in pairs
        push!(seen, 10i + j)
        (i, j) == last && break
    end
    return seen
end
@noinline distance(a, b) = norm(a - b)
A = [1.0 2.0 3.0; 4.0 5.0 6.0]
(
    sum(0.5 * 2i * j for i in 1:3, j in 1:10),
    sum(i * j for i in 1:3, j in 1:10),
    sum(1.0 for i in 1:0, j in 1:10),
    until(Iterators.product(1:2, 1:10^9), (1, 2)),
    sum(x^2 for x in view(A, :, 2:3)) - 24,
    sum(x * k for x in [1.0 2.0], k in 1:3),
    distance([4.0, 6.0], [1.0, 2.0]),
    distance([4e200, 6e200], [1e200, 2e200]) ≈ 5e200,
    distance([4e-200, 6e-200], [1e-200, 2e-200]) ≈ 5e-200,
    distance([1.0], [1.0]),
)
