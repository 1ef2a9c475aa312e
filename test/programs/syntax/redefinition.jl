# dialect: modern
# value: (4, 8, 0)
f(x) = x^2
at_two() = f(2)
a = at_two()
f(x) = x^3
b = at_two()
f(x::Int) = 0
(a, b, at_two())
