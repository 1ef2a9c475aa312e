# dialect: modern
# error: ArgumentError
[1, 2][1.5]
