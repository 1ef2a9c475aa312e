# dialect: modern
# Shortest paths between all pairs, by Floyd and Warshall's algorithm as textbooks give it. A weight of 0 is no edge.
export shortestpaths

function shortestpaths(weights::Matrix{Int32})
    n = size(weights, 1)
    far = 1_000_000
    dist = [i == j ? 0 : weights[i, j] > 0 ? Int(weights[i, j]) : far for i in 1:n, j in 1:n]
    for k in 1:n, i in 1:n, j in 1:n
        if dist[i, k] + dist[k, j] < dist[i, j]
            dist[i, j] = dist[i, k] + dist[k, j]
        end
    end
    return Int32.(dist)
end
