# dialect: modern
# value: (0, 0, 0, 0)
# The ends are so far apart that their difference wraps.
@noinline lengths(a, b) = (length(a:b), length(a:2:b), length(b:-2:a), count(_ -> true, a:b))
lengths(typemax(Int) - 8, typemin(Int) + 8)
