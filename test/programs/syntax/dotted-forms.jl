# dialect: modern
# value: true
x = [1.0, 2.0, 3.0]
@assert (1 .< x .<= 2) == [false, true, false]
@assert (x .> 1 .&& x .< 3) == [false, true, false]
@assert (x .|> (v -> 2v)) == [2, 4, 6]
@assert round.(x ./ 3; digits = 1) == [0.3, 0.7, 1.0]
@assert max.((x, 2)...) == [2, 2, 3]
@assert reduce(.+, [x, x]) == 2x
@assert (@. x / $sum(x) * 6) == x
@views @. x[2:end] -= x[1:end-1]
@assert x == [1, 1, 1]
@assert [1; 2;; 3; 4] == [1 3; 2 4]
true
