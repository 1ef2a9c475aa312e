# dialect: modern
# error: BoundsError
[1, 2][[1, 0]]
