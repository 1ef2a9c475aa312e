# dialect: modern
# value: true
A = reshape(collect(1:20), 4, 5)
V = view(A, 2:4, 1:2:5)
W = view(V, 2, 3:-1:2)
@assert W == [19, 11] && parent(W) === A && strides(V) == (1, 8) && strides(W) == (-8,)
@assert V isa StridedMatrix && W isa StridedVector{Int} && !(view(A, [1, 2], :) isa StridedMatrix)
W[1] = 0
view(view(A, [4, 1], :), :, 1) .= -1
@assert A[3, 5] == 0 && A[:, 1] == [-1, 2, 3, -1] && V[5] == 11 && [v for v in V] == A[2:4, 1:2:5]
reshape(V, 9)[4] = 99
@assert A[2, 3] == 99 && view(A, 2, 3)[] == 99
halving_sum(v) = length(v) == 1 ? v[1] : @views halving_sum(v[1:end÷2]) + halving_sum(v[end÷2+1:end])
@assert halving_sum(collect(1:10)) == 55
true
