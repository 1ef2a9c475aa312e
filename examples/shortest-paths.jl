# dialect: modern
# Shortest paths by Dijkstra's method and by Floyd and Warshall's, and a minimum spanning tree.

struct Graph
    neighbours::Vector{Vector{Tuple{Int,Float64}}}
end
Graph(n::Integer) = Graph([Tuple{Int,Float64}[] for _ in 1:n])
Base.length(g::Graph) = length(g.neighbours)

function connect!(g::Graph, u, v, weight)
    push!(g.neighbours[u], (v, weight))
    push!(g.neighbours[v], (u, weight))
    g
end

function dijkstra(g::Graph, source)
    distance = fill(Inf, length(g))
    previous = Vector{Union{Nothing,Int}}(nothing, length(g))
    distance[source] = 0
    frontier = Set([source])
    while !isempty(frontier)
        u = argmin(v -> distance[v], frontier)
        delete!(frontier, u)
        for (v, weight) in g.neighbours[u]
            distance[u] + weight < distance[v] || continue
            distance[v] = distance[u] + weight
            previous[v] = u
            push!(frontier, v)
        end
    end
    distance, previous
end

function route(previous, target)
    path = []
    while !isnothing(target)
        pushfirst!(path, target)
        target = previous[target]
    end
    path
end

function floyd_warshall(n, edges)
    D = [i == j ? 0.0 : Inf for i in 1:n, j in 1:n]
    for (u, v, weight) in edges
        D[u, v] = D[v, u] = weight
    end
    for k in 1:n
        D .= min.(D, D[:, k] .+ D[k, :]')
    end
    D
end

function kruskal(n, edges)
    parent = collect(1:n)
    root(v) = parent[v] == v ? v : (parent[v] = root(parent[v]))
    tree = empty(edges)
    for edge in sort(edges, by = last)
        a, b = root(edge[1]), root(edge[2])
        a == b && continue
        parent[a] = b
        push!(tree, edge)
    end
    tree
end

edges = [(1, 2, 4), (1, 3, 1), (3, 2, 2), (2, 4, 5), (3, 4, 8), (3, 5, 10), (4, 5, 2), (4, 6, 6), (5, 6, 3)]
g = Graph(6)
foreach(e -> connect!(g, e...), edges)
distance, previous = dijkstra(g, 1)
println("distances: ", distance)
println("route: ", join(route(previous, 6), " → "))
println("both methods agree: ", floyd_warshall(6, edges) == reduce(hcat, [dijkstra(g, s)[1] for s in 1:6]))
println("spanning tree weighs ", sum(last, kruskal(6, edges)))
