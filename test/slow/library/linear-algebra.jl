# The less travelled methods of structured and sparse matrices, against their dense forms.

A = [2 1 0; 1 3 4; 0 4 5]; Tridiagonal(A) == SymTridiagonal(A) == A && Bidiagonal(A, :L) == tril(A) && (T = Tridiagonal(A); -T == -A && T * 2 == 2A && T / 2 == A / 2 && one(T) == I && !istriu(T) && issymmetric(T))
T = Tridiagonal([1], [2, 3], [4]); C = copy(T); C[1, 2] = 9; C[2, 1] = 8; C[1, 1] = 7; C == [7 9; 8 3] && T[1, 2] == 4 && Diagonal([2, 3])^2 == [4 0; 0 9] && kron(Diagonal([1, 2]), Diagonal([3])) == [3 0; 0 6] && kron(T, T) == kron(Matrix(T), Matrix(T))
Diagonal([1, 2])[1, 2] = 1  # throws ArgumentError
T = Tridiagonal([5.0], [2.0, 3], [4.0]); F = factorize(T); L, U, p = F; size(F) == (2, 2) && issuccess(F) && L * U ≈ T[p, :] && F.P * T ≈ F.L * F.U && occursin("U:", sprint(show, "text/plain", F))
A = [4.0 2; 2 3]; F = cholesky!(Symmetric(copy(A))); L, U = F; L * U ≈ A && det(F) ≈ 8 && isposdef(F) && isposdef(2) && !isposdef(im) && occursin("2.0  1.0\n  ⋅   1.41421", sprint(show, "text/plain", F))
diagm([1, 2]) == [1 0; 0 2] && triu!([1 2; 3 4]) == [1 2; 0 4] && tril!([1 2; 3 4], -1) == [0 0; 3 0] && transpose([im 2; 3 4]) * [1, 1] == [3 + im, 6] && LinearAlgebra.checksquare(ones(2, 2)) == det(2)
A = Symmetric([2.0 1; 1 2]); size(eigen(A)) == (2, 2) && eigen(A, 2:2).values ≈ [3] && abs.(eigvecs(A)) ≈ fill(sqrt(0.5), 2, 2) && eigmax(A) ≈ 3 && eigmin(A) ≈ 1 && parent(A) == A && occursin("values:", sprint(show, "text/plain", eigen(A)))
A = [2.0 1; 0 3]; sqrtm(A)^2 ≈ A && expm(logm(A)) ≈ A && (F = schur(A); F.vectors * F.Schur * F.vectors' ≈ A && size(F) == size(hessenberg(A)) == (2, 2))
[1, 2] * [3, 4]  # throws CompileError
[1 2; 3 4]^im  # throws CompileError
mul!([0, 0], [1, 2], 3) == mul!([0, 0], 3, [1, 2]) == [3, 6] && dot([1, 2], [1 2; 3 4], [1, 0]) == 7 && axpby!(2, [1], 3, [4]) == [14] && lmul!(UpperTriangular([1 2; 0 3]), [1, 1]) == [3, 3] && rmul!([1 1], Diagonal([2, 3])) == [2 3]
A = [1.0 2; 3 4; 5 7]; b = [1, 0, 2]; x = (A' * A) \ (A' * b); F = qr(A, ColumnNorm()); Q, R, p = F; Q * R ≈ A[:, p] ≈ A * F.P && F \ b ≈ x && qr([3.0, 4]).R ≈ [-5;;] && [1, 2] \ [2, 4] ≈ 2
A = [1.0 2; 3 4; 5 7]; b = [1, 0, 2]; F = svd(A); size(F) == (3, 2) && F.U * Diagonal(F.S) * F.V' ≈ A && F \ b ≈ (A' * A) \ (A' * b)
A = [1.0 2; 3 4]; (im * I)' == -im * I && transpose(2I) == I * 2 && inv(2I) == I / 2 && 2I * A == 2A && I / A ≈ A \ I ≈ inv(A) && 2I \ A == A / 2 && I == [1 0; 0 1] && I ≈ A / A
U = UpperTriangular([1 2; 3 4]); U[1, 2] = 5; U[2, 1] = 0; transpose(U) == [1 0; 5 4] && parent(U) == [1 5; 3 4]
UpperTriangular([1 2; 3 4])[2, 1] = 1  # throws ArgumentError

# Sparse matrices
A = [1 0 2; 0 3 0]; S = sparse(A); copyto!(S, 2A) == 2A && copy!(S, A) == A && S[1:2, [3, 1]] == A[:, [3, 1]] && repeat(S, 2, 1) == [A; A] && permutedims(S) == A' && nnz(S') == 3 && S'.m == 3 && dense(S) == A && fill!(S, 4) == fill(4, 2, 3)
S = sparse([1 0; 2 3]); findall(isodd, S) == [CartesianIndex(1, 1), CartesianIndex(2, 2)] && find(isodd, S) == [1, 4] && find_nzs(S) == ([1, 2, 2], [1, 1, 2], [1, 2, 3]) && mapreduce(abs2, +, S) == 14 && reduce(-, S) == -4
S = sparse([1.0 0; 2 3]); p = 2; S^p == [1 0; 8 9] && mul!(spzeros(2, 2), S, S) == [1 0; 8 9] && Diagonal([1, 1]) + S == [2 0; 2 4] && kron([1 2], S) == [S 2S] && sparse(Symmetric(S, :L)) == [1 2; 2 3] && [sparse([1 2]) 3] == [1 2 3]
sparse(2I, 2, 3) == sparse(2I, (2, 3)) == 2speye((2, 3)) == 2speye(ones(2, 3)) && size(spzeros(Int, (2, 3))) == size(spzeros((2, 3))) == (2, 3) && spzeros(2) == [0, 0] && spdiagm(([1], [2, 3]), (1, 0)) == [2 1; 0 3]
rng = Xoshiro(1); nnz(sprand(rng, 3, 4, 1.0)) == 12 && eltype(sprand(Float32, 2, 2, 0.5)) == Float32 && count(!iszero, sprand(rng, 5, 1.0)) == 5 && sprand(rng, Bool, 2, 1.0) == [true, true]
S = SparseMatrixCSC{Float64}([1 0; 0 2]); S == SparseMatrixCSC([1 0; 0 2]) && nnz(similar(S)) == 2 && nnz(similar(S, 3, 3)) == 0 && copy(S') == S && nnz(droptol!(copy(S), 1.5)) == 1 && (S[1, 1] = 0; nnz(dropzeros!(S)) == 1)
S = sparse([1 0; 0 2]); repr(S) == repr(S') == "sparse([1, 2], [1, 2], [1, 2], 2, 2)" && summary(S) == "2×2 SparseMatrixCSC{Int64, Int32} with 2 stored entries" && sparsevec([1 0; 0 2]).nzval == [1, 2] && dropzeros([0, 1]) == dropzeros!([0, 1]) == [0, 1]
S = sparse([4.0 1; 1 3]); L, U, p, q, Rs = lu(S); L * U ≈ (Rs .* S)[p, q] && occursin("Rs:", sprint(show, "text/plain", lu(S))) && occursin("L:", sprint(show, "text/plain", cholesky(S)))

# dialect: classic
S = sparse([1 0; 0 2]); S[1, :] = 5; S[S .> 4] = 7; full(S) == [7 7; 0 2]

S = sparse([1 0; 3 2]); full(S[2:2, [2, 1]]) == [2 3]
