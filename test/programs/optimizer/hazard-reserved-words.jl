# dialect: modern
# value: 21
new(this, var, class) = (void = this + var; delete = void + class; typeof(delete)(delete))
arguments(null, undefined, Math) = new(null, undefined, Math)
arguments(1, 2, 3) + arguments(4, 5, 6)
