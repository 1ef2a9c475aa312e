# dialect: modern
# value: true
@assert norm([3e200, 4e200]) ≈ 5e200 && norm([3e-200, 4e-200]) ≈ 5e-200 && norm(Float32[3e30, 4e30]) ≈ 5f30
@assert norm(Float64[]) === 0.0 === norm(Int[], Inf) && norm([Inf, 1]) == Inf && isnan(norm([NaN, 1]))
@assert norm([3, -4], 1) == 7 && norm([3, -4], Inf) == 4 && norm([3, 0], 0) == 1 && norm([3, -4], -Inf) == 3
@assert norm([3, 4, 5], 3) ≈ 6 && norm([3im, 4]) == 5 && norm((3, 4)) == 5 && norm([[3], [4]]) == 5
@assert [1, 2, 3] ⋅ [4, 5, 6] === 32 && dot([im], [im]) == 1
@assert [1, 0, 0] × [0, 1, 0] == [0, 0, 1]
@assert normalize([3, 4]) == [0.6, 0.8]
@assert axpy!(2, [1, 2], [10, 20]) == [12, 24] && lmul!(2, [1, 2]) == [2, 4] == rmul!([1, 2], 2)
A = [1 2 3; 4 5 6]
@assert triu(A, 1) == [0 2 3; 0 0 6] && tril(A) == [1 0 0; 4 5 0]
@assert diag(A, 1) == [2, 6] == A[diagind(A, 1)] && tr([1 2; 3 4]) == 5
@assert diagm(-1 => [7], 0 => [1, 2]) == [1 0; 7 2]
@assert issymmetric([1 2; 2 1]) && !issymmetric(A) && ishermitian([1 im; -im 1])
true
