# dialect: modern
# value: true
@assert [1:2; 3.5] == [1, 2, 3.5] && [[1, 2] [3, 4]] == [1 3; 2 4] && vcat() == [] && Int8[1:2; 3] isa Vector{Int8}
@assert [[1 2; 3 4] [5, 6]; 7 [8 9]] == [1 2 5; 3 4 6; 7 8 9] && hvcat(2, 1, 2, 3, 4) == [1 2; 3 4]
@assert cat([1, 2], [3, 4]; dims = 3) == reshape(1:4, 2, 1, 2) && cat([1 2], 3; dims = (1, 2)) == [1 2 0; 0 0 3]
@assert [zeros(0, 2); [1 2]] == [1 2] && ["a"; 1] isa Vector{Any} && [[1], [2.5]] isa Vector{Vector{Float64}}
parts = [[1, 2], [3, 4], [5, 6]]
@assert reduce(vcat, parts) == 1:6 && reduce(hcat, parts) == stack(parts) == [1 3 5; 2 4 6]
@assert repeat([1, 2]; inner = 2, outer = 2) == [1, 1, 2, 2, 1, 1, 2, 2] && repeat([1 2], 2) == [1 2; 1 2]
true
