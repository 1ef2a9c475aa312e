# dialect: modern
# error: CompileError
# message: no BigFloat
sqrt(big(2.0))
