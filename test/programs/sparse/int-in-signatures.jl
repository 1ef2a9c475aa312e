# dialect: modern
# value: (2, 2, "dense", "Int32", 3.0, 2)
# Indices are Int32 by default, but Julia programs annotate them as Int.
using SparseArrays
stored(A::SparseMatrixCSC{Float64,Int}) = nnz(A)
stored(A::AbstractMatrix) = "dense"
rows(A::SparseMatrixCSC{T,Int64}, x::Vector{T}) where {T} = length(A * x)
width(::SparseMatrixCSC{Float64,Int32}) = "Int32"
width(::SparseMatrixCSC{Float64,Int64}) = "Int64"
double!(A::SparseMatrixCSC{Float64,Int}) = (A[1, 1] *= 3; nothing)
struct System
    A::SparseMatrixCSC{Float64,Int}
end
S = sparse([1, 2], [1, 2], [1.0, 2.0])
double!(S)
(stored(S), rows(S, [1.0, 1.0]), stored(ones(2, 2)), width(S), S[1, 1], stored(System(S).A))
