# value: ([1.0], Float32[2.0], [0.5], Float64[])
(linspace(1, 2, 1), linspace(2f0, 3f0, 1), linspace(0.5f0, 3.0, 1), linspace(1, 2, 0))
