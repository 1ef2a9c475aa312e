# dialect: modern
# value: true
@assert norm(exp([0 -10.0; 10 0]) - [cos(10) -sin(10); sin(10) cos(10)]) < 1e-14
@assert norm(exp([1.0 2; 0 3]) - [ℯ ℯ^3-ℯ; 0 ℯ^3]) < 1e-13
@assert sqrt([5.0 4; 4 5]) ≈ [2 1; 1 2] && sqrt(ones(2, 2)) ≈ fill(√0.5, 2, 2)
@assert log([5.0 4; 4 5]) ≈ fill(log(3), 2, 2)
@assert sqrt([1.0 3; 0 4]) ≈ [1 1; 0 2] && log([cos(3) -sin(3); sin(3) cos(3)]) ≈ [0 -3; 3 0]
@assert [1 3; 0 1]^(1 / 3) ≈ [1 1; 0 1] && sqrt(complex([-4.0 0; 0 1])) ≈ [2im 0; 0 1]
true
