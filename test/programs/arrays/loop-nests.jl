# dialect: modern
# value: ([11, 21, 12, 22, 13, 23], [11, 12], 12, 8.5, 0, [5, 6, 8, 9], [1, 4, 2, 5], [1, 9, 5], 212)
function visited(R, keeps, last)
    seen = Int[]
    for I in R
        keeps(I) || continue
        push!(seen, 10I[1] + I[2])
        I == last && break
    end
    return seen
end
function total(items, start)
    s = 0
    for x in items
        s += start * x
    end
    return s
end
function listed(items)
    seen = Int[]
    for x in items
        push!(seen, x)
    end
    return seen
end
function writes_ahead!(A)
    seen = Int[]
    for x in view(A, 1:1, :)
        push!(seen, x)
        A[1, 2] = 9
    end
    return seen
end
function first_past(A, limit)
    for I in CartesianIndices(A)
        A[I] > limit && return 100I[1] + 10I[2] + I[3]
    end
    return 0
end
R = CartesianIndices((2, 3))
A = reshape(collect(1:9), 3, 3)
(
    visited(R, I -> true, CartesianIndex(0, 0)),
    visited(R, I -> I[1] == 1, CartesianIndex(1, 2)),
    total(view(A, 1:2, 1:2), 1),
    total(view(A, 2:3, 3:3), 0.5),
    total(view(A, 1:0, :), 1),
    listed(view(A, 2:3, 2:3)),
    listed(view(A, 1:2, 1:2)'),
    writes_ahead!([1 3 5; 2 4 6]),
    first_past(reshape(collect(1:8), 2, 2, 2), 5),
)
