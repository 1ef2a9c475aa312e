# dialect: modern
# value: (2, 0, 6, true)
position(v, x) = @something findfirst(==(x), v) 0 error("never reached")
result = @timed sum(1:3)
(position([5, 6], 6), position([5, 6], 7), result.value, result.time isa Float64)
