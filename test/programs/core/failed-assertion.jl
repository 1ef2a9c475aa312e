# error: TypeError
# message: expected Int64, got a value of type Float64
x = 1.5
x::Int
