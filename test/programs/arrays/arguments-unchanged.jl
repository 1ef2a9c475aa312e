# dialect: modern
# value: true
function leaves_alone(f)
    A, v, mask = [3.0 1.0; 2.0 4.0], [2, 1], [true, false]
    f(A, v, mask)
    return A == [3 1; 2 4] && v == [2, 1] && mask == [true, false]
end
@assert leaves_alone((A, v, mask) -> (A[v, mask], v[v], A[A .> 1], find(mask), copy(A), deepcopy(A), similar(A)))
@assert leaves_alone((A, v, mask) -> (A + A, -A, 2A, A / 2, A .* v, map(abs, A), copy(A'), permutedims(A, v)))
@assert leaves_alone((A, v, mask) -> (sum(A; dims = 1), prod(A), extrema(A), reduce(+, [v, v]), sum([v]), any(mask)))
@assert leaves_alone((A, v, mask) -> ([A v], [v; v], repeat(v, 2), reshape(A, 4), reinterpret(UInt8, A)))
@assert leaves_alone((A, v, mask) -> (sort(v), sortperm(v), reverse(A), cumsum(v), unique(v), circshift(v, 1), diff(v)))
@assert leaves_alone((A, v, mask) -> (filter(isodd, v), median(A), mean(A), var(A), shuffle(v), findmax(A)))
@assert leaves_alone((A, v, mask) -> (A * A, A \ v, inv(A), det(A), qr(A), norm(A), sparse(A)))
true
