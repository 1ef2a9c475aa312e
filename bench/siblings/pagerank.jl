# dialect: modern
# PageRank by power iteration. Column j of the sparse matrix holds the links out of page j.
using LinearAlgebra, SparseArrays
export pagerank

function pagerank(links::SparseMatrixCSC{Float64,Int32}, damping::Float64, maxiter::Int)
    n = size(links, 1)
    degree = vec(sum(links; dims = 1))
    dangling = degree .== 0
    rank = fill(1 / n, n)
    for _ in 1:maxiter
        leaked = sum(rank[dangling])
        next = damping .* (links * (rank ./ max.(degree, 1))) .+ (1 - damping + damping * leaked) / n
        change = norm(next - rank, 1)
        rank = next
        change < 1e-14 && break
    end
    return rank
end
