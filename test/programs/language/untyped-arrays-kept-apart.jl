# dialect: modern
# value: (Any[(1, 2), (2.5, 5.0)], Any[1, "a"], Any[1, "a"], true, 2)
points = []
push!(points, 1, 2.5)
doubled = []
for p in points
    push!(doubled, (p, 2p))
end

mutable struct Bag
    items::Vector{Any}
end
mine = Any[1]
bag = Bag(mine)
push!(bag.items, "a")

rows = [[], []]
push!(rows[2], :b, 3)
(doubled, mine, bag.items, typeof(mine) == Vector{Any} && eltype(points) === Any, length(rows[2]))
