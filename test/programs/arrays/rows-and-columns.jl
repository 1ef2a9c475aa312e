# value: true
A = zeros(Int, 2, 2)
A[1, :] = reshape([1, 2], 2, 1)
@assert A == [1 2; 0 0]
A[:, 2] = A[1, :]
@assert A == [1 1; 0 2]
true
