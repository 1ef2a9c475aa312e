# dialect: modern
# value: true
@assert [1, 2] .+ [10 20] == [11 21; 12 22] && size(ones(2, 1, 3) .* ones(1, 4)) == (2, 4, 3)
@assert size(zeros(0, 1) .+ [1 2]) == (0, 2) && fill(3) .+ 1 === 4 && sqrt.(4.0) === 2.0
@assert in.([1, 5], Ref(1:3)) == [true, false] && string.("x", 1:2) == ["x1", "x2"] && convert.(Int8, [1]) isa Vector{Int8}
@assert map(+, [1, 2, 3], [10, 20]) == [11, 22] && map!(abs2, zeros(2), [2, 3]) == [4, 9]
@assert [1, 2] + reshape([1, 2], 2, 1) == reshape([2, 4], 2, 1) && [1, 2] != [1 2] && [NaN] != [NaN] && isequal([NaN], [NaN])
@assert size([x + y for x in [1 2; 3 4], y in (1, 2, 3)]) == (2, 2, 3)
A = zeros(2, 2)
A .= [1 2]
@assert A == [1 2; 1 2]
true
