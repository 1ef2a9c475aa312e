# dialect: modern
# value: true
u = reshape(collect(1:24), 2, 3, 4)
@assert [sum(selectdim(u, d, 1)) for d in 1:3] == [sum(u[1, :, :]), sum(u[:, 1, :]), sum(u[:, :, 1])]
@assert [length(collect(eachslice(u; dims = d))) for d in 1:3] == [2, 3, 4]
@assert [size(cat(ones(2, 2), zeros(2, 2); dims = d)) for d in 1:3] == [(4, 2), (2, 4), (2, 2, 2)]
for d in 1:3
    selectdim(u, d, 1) .= 0
end
@assert count(!iszero, u) == 1 * 2 * 3

# A constant still gives the exact type, through any number of calls.
stacked(d, A) = cat(A, A; dims = d)
layers(d) = [stacked(d, [1, 2])]
@assert layers(4) isa Vector{Array{Int,4}}
@assert [try; cat([1], [2]; dims = d); false; catch e; e isa ArgumentError; end for d in 0:3] == [true, false, false, true]
true
