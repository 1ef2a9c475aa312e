# dialect: modern
# error: ArgumentError
# message: must not be empty
pop!(Int[])
