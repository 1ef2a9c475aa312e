# dialect: modern
# value: true
A, B = [2.0 1; 1 2], [2.0 0; 0 1]
# The roots of det(A - λB) = 2λ² - 6λ + 3.
λ, V = eigen(A, B)
@assert λ ≈ [3 - √3, 3 + √3] / 2 && V' * B * V ≈ I && A * V ≈ B * V * Diagonal(λ)
@assert eigvals([1.0 5; 0 6], [2.0 1; 0 3]) ≈ [0.5, 2]
@assert eigen(A; sortby = -).values ≈ [3, 1] && eigvals(Symmetric(A), 2:2) ≈ [3]

C = [0.0 -2 1; 2 0 5; 0 0 3]
T, Z, values = schur(C)
@assert Z * T * Z' ≈ C && Z' * Z ≈ I && sort(values; by = imag) ≈ [-2im, 3, 2im]
Q, H = hessenberg(C')
@assert Q * H * Q' ≈ C' && H[3, 1] == 0
@assert Bidiagonal([1, 2, 3], [1, 1], :U) \ [2, 3, 3] ≈ ones(3)
@assert factorize(A) \ [3, 3] ≈ [1, 1] && rdiv!(copy(A), A) ≈ I
@assert kron(2, A, 3) == 6A && Any[2 1; 1 2.0] \ Any[3, 3] ≈ [1, 1]
@assert [0.5, 0.5]' * [[1, 2], [3, 4]] == [2, 3]
true
