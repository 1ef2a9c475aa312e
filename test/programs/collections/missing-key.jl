# dialect: modern
# error: KeyError
# message: key "b" not found
Dict("a" => 1)["b"]
