# dialect: modern
# error: BoundsError
v = [1, 2, 3]
w = view(v, 1:3)
pop!(v)
w[3]
