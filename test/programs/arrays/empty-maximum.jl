# dialect: modern
# error: ArgumentError
maximum(Float64[])
