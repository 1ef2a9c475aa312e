# A 3×3 or 4×4 matrix times many columns has a loop of its own.
# value: true
using LinearAlgebra
all((2, 3, 4, 5)) do n
    A, B = [i - 2.0l for i in 1:n, l in 1:n], [l + 0.5j for l in 1:n, j in 1:70]
    C = [sum(A[i, l] * B[l, j] for l in 1:n) for i in 1:n, j in 1:70]
    A * B == C && mul!(copy(C), A, B, 2, 1) == 3C
end
