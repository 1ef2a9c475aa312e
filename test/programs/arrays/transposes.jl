# dialect: modern
# value: true
Z = [1+2im 3; 4 5im]
@assert Z' == [1-2im 4; 3 -5im] && transpose(Z) == [1+2im 4; 3 5im] && Z'' === Z && copy(Z') isa Matrix
x = [1, 2]
@assert size(x') == (1, 2) && (2x')' == [2, 4] && (x' + x')' == [2, 4] && x' .+ x == [2 3; 3 4]
A = reshape(collect(1:24), 2, 3, 4)
@assert permutedims(A, (3, 1, 2)) == [A[i, j, k] for k in 1:4, i in 1:2, j in 1:3] && permutedims(["a", "b"]) == ["a" "b"]
true
