# dialect: modern
# value: true
A = reshape([mod(7i, 11) - 5 for i in 1:400], 20, 20)
V = view(A, 19:-2:1, 2:13)
@assert V * V' == collect(V) * collect(V')
@assert view(A, [3, 1], :) * (1:20) == [sum(A[3, :] .* (1:20)), sum(A[1, :] .* (1:20))]
@assert [true true; false true] * [true, true] == [2, 1]
@assert [1 2; 3 4] * [0.5, 1] == [2.5, 5.5]

x = [1, 2, 3]
@assert x' * x === 14
@assert x * x' == [1 2 3; 2 4 6; 3 6 9]
@assert x' * (x * x') * x == 196
@assert [im, 2]' * [im, 1] == 3 && transpose([im, 2]) * [im, 1] == 1

# The destination may be an operand.
square = A * A
B = copy(A)
@assert mul!(B, B, B) == square
y = collect(1:20)
@assert mul!(y, A, y) == A * (1:20)
C = zeros(Int, 40, 20)
mul!(view(C, 1:2:40, :), A, A)
@assert C[1:2:40, :] == square && iszero(C[2:2:40, :])

@assert [1 1; 1 0]^10 == [89 55; 55 34] && [1 1; 1 0]^0 == I
@assert [2.0 0; 0 4]^-2 == [0.25 0; 0 0.0625]
@assert kron([1 2; 3 4], [0 1]) == [0 1 0 2; 0 3 0 4]
true
