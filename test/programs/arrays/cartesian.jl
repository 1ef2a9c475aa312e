# dialect: modern
# value: true
A = [1 2 3; 4 5 6]
@assert [Tuple(I) for I in CartesianIndices(A)][2, 3] == (2, 3) && LinearIndices(A)[CartesianIndex(1, 2)] == 3
seen = Int[]
for I in eachindex(view(A, :, 2:3))
    push!(seen, A[I + CartesianIndex(0, 1)])
end
@assert seen == [2, 5, 3, 6] && eachindex(A) == 1:6 && axes(A) == (1:2, 1:3)
@assert size(CartesianIndex(1, 2):CartesianIndex(2, 3)) == (2, 2) && isempty(CartesianIndices((0, 2)))
true
