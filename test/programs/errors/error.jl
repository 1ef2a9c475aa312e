# dialect: modern
# error: ErrorException
# message: n = 3
error("n = ", 3)
