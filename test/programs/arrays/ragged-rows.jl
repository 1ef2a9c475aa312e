# dialect: modern
# error: DimensionMismatch
[[1 2] 3; 4 5]
