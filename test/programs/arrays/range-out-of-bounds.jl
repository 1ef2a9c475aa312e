# dialect: modern
# error: BoundsError
zeros(2, 2)[1:3, 1]
