# dialect: modern
# value: true
@assert length(Set([0.0, -0.0, NaN, NaN])) == 3 && Set([1, 2]) == Set([2, 1]) && [1, 2] in Set([[1, 2]])
@assert union([3, 1], [1, 2]) == [3, 1, 2] && intersect([3, 1, 2], [2, 3]) == [3, 2] && setdiff(1:4, [2]) == [1, 3, 4]
@assert [1] ⊆ [1, 2] && unique([2, 1, 2]) == [2, 1] && unique(abs, [1, -1, 2]) == [1, 2] && !allunique([1, 1])

struct Residue
    n::Int
end
Base.:(==)(a::Residue, b::Residue) = mod(a.n, 3) == mod(b.n, 3)
Base.hash(r::Residue, h::UInt) = hash(mod(r.n, 3), h)
@assert length(Set(Residue.(1:9))) == 3

mutable struct Cell
    n::Int
end
a = Cell(1)
cells = Set([a, Cell(1)])
a.n = 2
@assert length(cells) == 2 && a in cells && Cell(2) ∉ cells
true
