# The stages of a stencil pipeline are made a tile at a time.
# value: [0.0 8.0 0.0]
# wasm: "in tiles, with the stages before it"
function f!(B::Matrix{Float64}, A::Matrix{Float64})
    m, n = size(A)
    G = sqrt.(abs.(A))
    for j in 2:n-1, i in 1:m
        B[i, j] = G[i, j-1] + G[i, j] + G[i, j+1]
    end
    B
end
f!(zeros(1, 3), [1.0 9.0 16.0])
