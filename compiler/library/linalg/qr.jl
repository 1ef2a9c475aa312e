struct QR{T} <: Factorization{T}
    Q::Array{T,2}
    R::Array{T,2}
end

struct QRPivoted{T} <: Factorization{T}
    Q::Array{T,2}
    R::Array{T,2}
    p::Array{Int,1}
end

"""
    qr(A; thin = true)
    qr(A, ColumnNorm(); thin = true)

The thin factorisation `A = Q * R`, with LAPACK's signs: `Q` has `min(m, n)` orthonormal columns, and `R` is upper
triangular. The result destructures as `Q, R` and solves least-squares problems with `\\`. With `ColumnNorm()` it
factors `A[:, p]`, so that the diagonal of `R` decreases.

With `thin = false`, `Q` is square and `R` is the same. Either `Q` multiplies an operand of `min(m, n)` rows or of `m`.

```julia
julia> qr([3 1; 4 3]).R[1, 1]
-5.0
```
"""
function qr(A::AbstractVecOrMat, ::NoPivot = NoPivot(); thin::Bool = true)
    T = _factor_type(eltype(A))
    work = _work_matrix(T, A)
    taus = Array{T,1}(undef, min(size(A, 1), size(A, 2)))
    _householder!(work, taus)
    return QR{T}(_orthonormal_factor(work, taus, thin), _upper_factor(work))
end

function qr(A::AbstractMatrix, ::ColumnNorm; thin::Bool = true)
    T = _factor_type(eltype(A))
    work = _work_matrix(T, A)
    taus = Array{T,1}(undef, min(size(A, 1), size(A, 2)))
    order = Array{Int,1}(undef, size(A, 2))
    _householder_pivoted!(work, taus, order)
    return QRPivoted{T}(_orthonormal_factor(work, taus, thin), _upper_factor(work), order)
end

_work_matrix(::Type{T}, A::AbstractMatrix) where {T} = _copy_as(T, A)
_work_matrix(::Type{T}, x::AbstractVector) where {T} = __generate((i, j) -> _at(x, i), T, (length(x), 1))

# Q is built in work space, where its loops run as SIMD, and then copied out.
function _orthonormal_factor(A::Array{T,2}, taus, thin) where {T}
    Q = Array{T,2}(undef, size(A, 1), thin ? length(taus) : size(A, 1))
    _form_q!(Q, A, taus)
    return _copy_as(T, Q)
end

_thin_q(F) = view(F.Q, :, 1:size(F.R, 1))

_destructure(F::QR, k) = (_orthonormal(F), F.R)[__static(k)]
_destructure(F::QRPivoted, k) = (_orthonormal(F), F.R, F.p)[__static(k)]
getindex(F::Union{QR,QRPivoted}, name::Symbol) = __static(name) == :Q ? _orthonormal(F) : _factor_named(F, name)
size(F::Union{QR,QRPivoted}) = (size(F.Q, 1), size(F.R, 2))

function _property(F::QRPivoted{T}, ::Val{:P}) where {T}
    return __generate((i, j) -> _at(F.p, j) == i, T, (length(F.p), length(F.p)))
end

function _solve(F::QR, B)
    Y = _thin_q(F)' * B
    return size(F.R, 1) == size(F.R, 2) ? _solve(UpperTriangular(F.R), Y) : _least_squares(F.R, Y)
end
_solve(F::QRPivoted, B) = F.P * _least_squares(F.R, _thin_q(F)' * B)

# The shortest X that minimises the residual, from a complete orthogonal decomposition.
@noinline function _least_squares(A, B)
    T = _factor_type(A, B)
    m, n = size(A)
    joined = __generate((i, j) -> j <= n ? T(_at(A, i, j)) : T(B[i, j-n]), T, (m, n + size(B, 2)))
    X = Array{T,2}(undef, n, size(B, 2))
    _least_squares!(X, joined)
    return ndims(B) == 1 ? __reshape(X, (n,)) : X
end

# The right sides are the last columns of `joined`, so that each reflector reaches them too.
@noinline function _least_squares!(X::Array{T,2}, joined::Array{T,2}) where {T}
    m, n = size(joined, 1), size(X, 1)
    k = min(m, n)
    taus = Array{T,1}(undef, k)
    # Pivoting cannot be blocked, so a tall problem first shrinks to a square one without it.
    tall = m >= 2n && n > _QR_PANEL
    tall && _householder!(joined, taus)
    A = __generate((i, j) -> ifelse(tall && i > j, zero(T), _at(joined, i, j)), T, (tall ? n : m, size(joined, 2)))
    order = Array{Int,1}(undef, n)
    _householder_pivoted!(A, taus, order)
    rank = _pivoted_rank(A, k, (k + sqrt(max(m, n))) * eps(real(T)))
    Y = __generate((i, j) -> i <= rank ? _at(A, i, n + j) : zero(T), T, size(X))
    if rank == n
        _solve_upper!(_subblock(_block(A), 0, 0, n, n), Y, false)
    else
        _shortest_solution!(Y, A, rank)
    end
    for j in 1:size(X, 2), i in 1:n
        _put!(X, _at(Y, i, j), order[i], j)
    end
    return nothing
end

# A matrix that is not finite counts as having full rank, so that the NaN reaches the answer.
function _pivoted_rank(R, k, tolerance)
    for j in 1:k
        isfinite(_at(R, 1, 1)) && abs(_at(R, j, j)) <= tolerance * abs(_at(R, 1, 1)) && return j - 1
    end
    return k
end

# Solves with the first `rank` rows of the triangle R, by factoring their adjoint.
function _shortest_solution!(Y::Array{T,2}, R, rank) where {T}
    n = size(Y, 1)
    W = __generate((i, j) -> ifelse(i >= j, conj(_at(R, j, i)), zero(T)), T, (n, rank))
    taus = Array{T,1}(undef, rank)
    _householder!(W, taus)
    _solve_lower!(_subblock(_block(W'), 0, 0, rank, rank), Y, false)
    v = Array{T,1}(undef, n)
    for j in rank:-1:1
        _apply_reflector!(Y, 1, W, taus, v, j)
    end
end
