# dialect: modern
# value: (Int64[], Float64[], 0.0)
([i for i in 0:1 if false], [i / 2 for i in 1:3 if 1 > 2], sum([i / 2 for i in 1:3 if false]))
