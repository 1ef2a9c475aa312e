# dialect: modern
# value: ((0, 0, 0, 0), 0)
# The ends are so far apart that their difference wraps or overflows.
@noinline lengths(a, b) = (length(a:b), length(a:2:b), length(b:-2:a), count(_ -> true, a:b))
@noinline steps(a, b) = count(_ -> true, a:3:b)
(lengths(typemax(Int) - 8, typemin(Int) + 8), steps(30, -9007199254740982))
