# dialect: modern
# error: BoundsError
[1 2; 3 4][[true false]]
