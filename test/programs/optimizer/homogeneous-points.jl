# A 4×4 matrix applied to each point needs no array for the point or its image.
# value: [0.5 2.0; 1.0 2.5; 1.5 3.0]
# wasm: "a copy for columns of 4"
function project!(p::Matrix{Float64}, M::Matrix{Float64})
    for j in axes(p, 2)
        h = M * [p[:, j]; 1.0]
        p[:, j] = h[1:3] / h[4]
    end
    p
end
project!([1.0 4; 2 5; 3 6], [1.0 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 2])
