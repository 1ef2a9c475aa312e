# dialect: modern
# error: CompileError
# message: no BigInt
factorial(big(30))
