# dialect: modern
# value: ([1, 3, 0, 0], [0, 0])
x = [1, 2, 3, 4]
x[x .> 1] .+= 1
chosen = (x[x .> 3] .= 0)
(x, chosen)
