# dialect: modern
# value: true
@assert norm(exp([0 -10.0; 10 0]) - [cos(10) -sin(10); sin(10) cos(10)]) < 1e-14
@assert norm(exp([1.0 2; 0 3]) - [ℯ ℯ^3-ℯ; 0 ℯ^3]) < 1e-13
@assert sqrt([5.0 4; 4 5]) ≈ [2 1; 1 2] && sqrt(ones(2, 2)) ≈ fill(√0.5, 2, 2)
@assert log([5.0 4; 4 5]) ≈ fill(log(3), 2, 2)
true
