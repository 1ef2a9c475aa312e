# dialect: modern
# value: ([0, 9223372036854775807, 1, 1, 2], 9223372036854775806, -9223372036854775808, 0)
mutable struct Best
    cost::Int
end

# The fewest coins for each amount from 0.
function fewest(coins, amount)
    counts = zeros(Int, amount + 1)
    for a in 1:amount
        best = typemax(Int)
        for c in coins
            c <= a && counts[a-c+1] != typemax(Int) && (best = min(best, counts[a-c+1] + 1))
        end
        counts[a+1] = best
    end
    return counts
end

limits = Dict(:low => 0)
limits[:low] = typemin(Int)
costs::Vector{Int} = fill(typemax(Int), 2)
costs[1] = 0
(fewest([2, 3], 4), Best(typemax(Int) - 1).cost, limits[:low], minimum(costs))
