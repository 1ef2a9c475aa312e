# dialect: modern
# error: DimensionMismatch
reshape(1:5, 2, :)
