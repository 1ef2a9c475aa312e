# dialect: modern
# value: true
x = [1.0, 4.0, 9.0, 16.0]
@assert sum(abs(x[i] - x[j]) for i in eachindex(x) for j in 1:i-1) == 3 + 8 + 5 + 15 + 12 + 7
@assert sum(0.5i * j for i in 1:4 for j in 1:i if isodd(j)) == 0.5 * (1 + 2 + 3 * 4 + 4 * 4)
@assert sum(-0.0 for i in 0:2 for j in 1:i) === -0.0 && sum(1.0 for i in 1:2 for j in 3:i) === 0.0
@assert [(i, j, k) for i in 1:3 for j in i+1:3 for k in j:3] == [(1, 2, 2), (1, 2, 3), (1, 3, 3), (2, 3, 3)]
@assert sum(x for x in [1.5] if false) === 0.0 && sum(x for x in [1] if false) === 0

# The end of an inner collection is not the end of the loop, but `break` is.
function until(limit, groups)
    seen, total = Int[], 0
    for v in Iterators.flatten(groups)
        v == 2 && continue
        v > limit && break
        push!(seen, v)
        total += v / 2
    end
    return seen, total
end
@assert until(4, [Set([1]), Set{Int}(), Set([2]), Set([3]), Set([5]), Set([4])]) == ([1, 3], 2.0)
@assert until(9, (1:2, [3, 4], (5,), 6)) == ([1, 3, 4, 5, 6], 9.5)
@assert String([c for word in ["ab", "", "c"] for c in word]) == "abc"
true
