# dialect: modern
# Dynamic programming: edit distance, common subsequences, a knapsack, coin change and memoised recursion.

function edit_distance(a::AbstractString, b::AbstractString)
    d = zeros(Int, length(a) + 1, length(b) + 1)
    d[:, 1] = 0:length(a)
    d[1, :] = 0:length(b)
    for (j, y) in enumerate(b), (i, x) in enumerate(a)
        d[i+1, j+1] = min(d[i, j+1] + 1, d[i+1, j] + 1, d[i, j] + (x != y))
    end
    d[end, end]
end

function common_subsequence(a, b)
    L = zeros(Int, length(a) + 1, length(b) + 1)
    for i in eachindex(a), j in eachindex(b)
        L[i+1, j+1] = a[i] == b[j] ? L[i, j] + 1 : max(L[i, j+1], L[i+1, j])
    end
    letters = Char[]
    i, j = length(a), length(b)
    while i > 0 && j > 0
        if a[i] == b[j]
            push!(letters, a[i])
            i -= 1; j -= 1
        elseif L[i, j+1] ≥ L[i+1, j]
            i -= 1
        else
            j -= 1
        end
    end
    String(reverse(letters))
end

function knapsack(items, capacity)
    best = zeros(Int, capacity + 1)
    for item in items, room in capacity:-1:item.weight
        best[room+1] = max(best[room+1], best[room+1-item.weight] + item.value)
    end
    last(best)
end

function fewest_coins(coins, amount)
    fewest = fill(typemax(Int), amount + 1)
    fewest[1] = 0
    for a in 1:amount, c in coins
        if c ≤ a && fewest[a-c+1] != typemax(Int)
            fewest[a+1] = min(fewest[a+1], fewest[a-c+1] + 1)
        end
    end
    fewest[end] == typemax(Int) ? nothing : fewest[end]
end

const memo = Dict{Tuple{Int,Int},Int}()
function partitions(n, largest = n)
    n == 0 && return 1
    get!(memo, (n, largest)) do
        sum(partitions(n - k, min(k, n - k)) for k in 1:largest)
    end
end

@show edit_distance("kitten", "sitting")
@show common_subsequence("AGGTAB", "GXTXAYB")
items = [(weight = 10, value = 60), (weight = 20, value = 100), (weight = 30, value = 120)]
@show knapsack(items, 50)
@show fewest_coins([1, 3, 4], 6) fewest_coins([5, 10], 3)
@show partitions(100);
