# dialect: modern
# value: true
@assert collect(0.1:0.1:0.3) == [0.1, 0.2, 0.3] && (-0.3:0.1:0.3)[4] === 0.0 && length(1:-0.1:0) == 11
@assert range(0, 1, length = 11)[4] == 0.3 && step(range(0, 1, 11)) == 0.1 && last(range(0, 2pi, 100)) == 2pi
@assert (0:0.1:1)[4:2:8] == [0.3, 0.5, 0.7] && reverse(0:0.1:0.3) == [0.3, 0.2, 0.1, 0.0]
@assert 0.3 in 0:0.1:1 && !(0.35 in 0:0.1:1) && isempty(1.0:0.5:0.0) && 1.5:3 == [1.5, 2.5]
@assert collect(0f0:0.1f0:0.3f0) == Float32[0, 0.1, 0.2, 0.3] && eltype(range(0f0, 1f0, 3)) == Float32
@assert range(0.1, step = 0.1, length = 3)[3] == 0.3 && LinRange(1, 2, 3) == [1, 1.5, 2]
@assert isempty(range(0, 1, 0)) && range(2, 2, 1) == [2.0] && -(0:0.5:1) == [0, -0.5, -1]
@assert step((0:10) * 0.1) == 0.1 && step((0:0.25:1) .+ 1) == 0.25 && try step([1, 2, 4]); false catch; true end
true
