# dialect: modern
# error: StringIndexError
# message: invalid index [2]
"éa"[2]
