# dialect: modern
# value: true
f(x, y = 2x; z = x + y, rest...) = (x, y, z, length(rest))
@assert f(1) == (1, 2, 3, 0) && f(1, 5; a = 1, z = 0) == (1, 5, 0, 1)

g(; a = 1, b = 2) = 10a + b
forward(; options...) = g(; options...)
a, options = 3, (a = 5,)
@assert (forward(b = 3), forward(; options...), g(; options..., a = 7), g(; a)) == (13, 52, 72, 32)

# A default is made anew for each call.
extended(v = Int[]) = push!(v, 1)
extended()
@assert extended() == [1]

as_float(x)::Float64 = x
@assert as_float(1) === 1.0
true
