# dialect: modern
# value: true
x = [1, 2, 3, 4]
x[2:4] = view(x, 1:3)
@assert x == [1, 1, 2, 3]
p = [2, 3, 1]
p[p] = p
@assert p == [1, 2, 3]
x .= view(x, 4:-1:1)
@assert x == [3, 2, 1, 1]
A = zeros(2, 2)
A[:, :] = 1:4
A .= A'
@assert A == [1 2; 3 4]
A[A .> 2] = [30, 40]
A[1, :] .= 0
@assert A == [0 0; 30 40] && (A[1] = 5) === 5
T = zeros(Int, 2, 2, 2)
T[:, :, 2] = reshape(1:4, 1, 2, 2)
@assert T[:] == [0, 0, 0, 0, 1, 2, 3, 4]
true
