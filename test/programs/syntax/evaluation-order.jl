# dialect: modern
# value: ([1, 2, 3, 4, 5], [0, 5], [2, 1], [3, 2, 1])
order = Int[]
note(k) = (push!(order, k); k)
v = [0, 0]
v[note(1) + 1] += 3 + note(2)
note(3) < note(4) < note(5) < 0 < note(6)
pair = [1, 2]
pair[2], pair[1] = pair
w = [1, 2, 3]
w[begin], w[end] = w[end], w[begin]
(order, v, pair, w)
