# dialect: modern
# error: ArgumentError
# message: cannot parse "12a" as Int64
parse(Int, "12a")
