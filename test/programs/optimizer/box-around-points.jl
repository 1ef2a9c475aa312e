# What is gathered across the columns of 3×n points stays in variables.
# value: [-500.0, 1.0, 2.0]
# wasm: "a copy for columns of 3"; "an element kept in a local"
lowest(p::Matrix{Float64}) = vec(minimum(p; dims = 2))
lowest([i == 1 ? -1.0j : (i - 1.0) * j for i in 1:3, j in 1:500])
