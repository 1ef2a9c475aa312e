# dialect: modern
# Lloyd's algorithm for k-means, started from the first k points. Each column is a point.
export kmeans

function kmeans(X::Matrix{Float64}, k::Int, iterations::Int)
    centres = X[:, 1:k]
    labels = zeros(Int, size(X, 2))
    for _ in 1:iterations
        for i in axes(X, 2)
            labels[i] = argmin([sum((X[:, i] .- centres[:, c]) .^ 2) for c in 1:k])
        end
        sums = zeros(size(centres))
        counts = zeros(Int, k)
        for (i, c) in enumerate(labels)
            sums[:, c] .+= X[:, i]
            counts[c] += 1
        end
        centres = sums ./ max.(counts, 1)'
    end
    return centres
end
