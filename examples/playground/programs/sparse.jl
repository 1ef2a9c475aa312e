# dialect: modern
# The five-point Laplacian. What is not stored is left blank.
using LinearAlgebra, SparseArrays

function laplacian(n::Int)
    side = -ones(n - 1)
    D = spdiagm(-1 => side, 0 => fill(2.0, n), 1 => side)
    return kron(D, I(n)) + kron(I(n), D)
end

A = laplacian(6)
println(nnz(A), " of ", length(A), " entries are stored")
A
