# dialect: modern
# value: (1, 2, 3, (5, 6), 8, 11, 14)
a, (b, c) = 1, (2, 3)
_, rest... = (4, 5, 6)
(; y) = (x = 7, y = 8)
add((p, q)) = p + q
(a, b, c, rest, y, add(rest), sum(i * x for (i, x) in enumerate(1:3)))
