# dialect: classic
# value: true
x = [1, 2, 4]
@assert -x == [-1, -2, -4] && x + 1 == [2, 3, 5] && 1 - x == [0, -1, -3]
@assert 2x == x * 2 == x + x && x / 2 == 2 \ x == [0.5, 1, 2] && 4 / x == [4, 2, 1]
@assert (x == 2) == [false, true, false] && (2 != x) == [true, false, true]
@assert (x < 2) == [true, false, false] && (x >= 2) == [false, true, true]
@assert max(x) == 4 && min(x) == 1 && max(x, 3) == [3, 3, 4] && min(x, [2, 1, 9]) == [1, 1, 4]
@assert [x, 0, 7:8] == [1, 2, 4, 0, 7, 8] && [1:3] isa Vector{Int} && Float32[x, 1] isa Vector{Float32}
length({x, x}) == 2
