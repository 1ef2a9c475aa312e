# dialect: modern
# value: true
p = (x = 1, y = 2.5)
@assert keys(p) == (:x, :y) && values(p) === (1, 2.5) && p[2] == p[:y] == 2.5 && length(p) == 2
@assert haskey(p, :x) && !haskey(p, :z) && get(p, :z, 0) == 0
@assert merge(p, (y = 0, z = 3)) == (x = 1, y = 0, z = 3) && p != (y = 1, x = 2.5)
@assert map(v -> 2v, p) == (x = 2, y = 5.0)
u, v = p
@assert u === 1 && v === 2.5
true
