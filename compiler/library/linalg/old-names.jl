# Linear algebra of 2013 that Julia 1.x spells another way.

"""
    trace(A)
    vecnorm(A, p=2)
    chol(A)
    eig(A)

Old spellings of `tr`, `norm`, `cholesky(A).U` as a plain matrix, and `eigen` as a tuple of values and vectors.
"""
trace(A::AbstractMatrix) = tr(A)
vecnorm(A, p::Real...) = norm(A, p...)
chol(A::AbstractMatrix) = full(cholesky(full(A)).U)

function eig(A::AbstractMatrix, B::AbstractMatrix...)
    F = eigen(A, B...)
    return F.values, F.vectors
end

"""
    expm(A)
    sqrtm(A)
    logm(A)

The exponential, square root and logarithm of a matrix, in either dialect.
"""
expm(A::AbstractMatrix) = exp(A)
sqrtm(A::AbstractMatrix) = sqrt(A)
logm(A::AbstractMatrix) = log(A)

"""
    spones(S)

The sparse matrix with a one in place of each entry of `S`.
"""
spones(S::_Sparse) = _map_stored(one, eltype(S), _index_type(S), _csc(S))

"""
    lufact(A)
    qrfact(A)
    cholfact(A)
    svdfact(A)
    eigfact(A)
    schurfact(A)
    hessfact(A)

The 2013 names of `lu`, `qr`, `cholesky`, `svd`, `eigen`, `schur` and `hessenberg`. A factor is `F[:L]` or `F.L`.
"""
lufact(A::AbstractMatrix) = lu(A)
qrfact(A::AbstractVecOrMat) = qr(A)
cholfact(A::AbstractMatrix) = cholesky(A)
svdfact(A::AbstractVecOrMat, thin::Bool = true) = svd(A; full = !thin)
eigfact(A::AbstractMatrix, B::AbstractMatrix...) = eigen(A, B...)
schurfact(A::AbstractMatrix) = schur(A)
hessfact(A::AbstractMatrix) = hessenberg(A)
