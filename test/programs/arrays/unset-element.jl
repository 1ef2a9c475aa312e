# dialect: modern
# error: UndefRefError
Vector{Vector{Int}}(undef, 1)[1]
