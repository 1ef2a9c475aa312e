# dialect: modern
export product, thin_qr, sparse_times_vector, sparse_product, sparse_solve

product(A::Matrix{Float64}, B::Matrix{Float64}) = A * B

function thin_qr(A::Matrix{Float64})
    Q, R = qr(A)
    return Q, R
end

sparse_times_vector(A::SparseMatrixCSC{Float64,Int32}, x::Vector{Float64}) = A * x

sparse_product(A::SparseMatrixCSC{Float64,Int32}, B::SparseMatrixCSC{Float64,Int32}) = A * B

sparse_solve(A::SparseMatrixCSC{Float64,Int32}, b::Vector{Float64}) = A \ b
