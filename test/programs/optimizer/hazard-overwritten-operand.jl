# dialect: modern
# value: true
x = collect(1.0:20.0)
@views x[2:end] .= x[1:end-1] .+ 100
@assert x == [1; 101:119]
y = collect(1.0:20.0)
y .= y .+ view(y, 20:-1:1)
@assert y == fill(21.0, 20)
A = [1 2; 3 4]
A .= A' .- A
@assert A == [0 1; -1 0]
true
