# Products, determinants and solves without loops. Factorisations and matrix functions use the general methods.

# Beyond this many multiplications, straight code would only be longer and no faster.
const _STATIC_UNROLLED = 512

# `Symmetric(A)`, `UpperTriangular(A)` and their kind.
const _StaticWrapped = Union{_Mirrored{<:Any,<:StaticMatrix},_Triangular{<:Any,<:StaticMatrix}}

_static_unwrapped(A) = _static_generate((i, j) -> A[i, j], SMatrix, size(A.data)...)

function _static_product(A, B, ::Type{Like}, rows, inner, columns...) where {Like}
    _check_product(A, B)
    K = __static(inner)
    if K == 0 || __static(rows) * K * __static(_volume(columns)) > _STATIC_UNROLLED
        C = _new_product(A, B)
        return _static_generate((I...) -> __load(C, I...), Like, rows, columns...)
    end
    return _static_generate((i, j...) -> _static_fold(+, __ntuple(k -> _read(A, (i, k)) * _at(B, k, j...), K)), Like, rows, columns...)
end

_matrix_product(A::StaticMatrix{M,K}, B::AbstractVector) where {M,K} = _static_product(A, B, typeof(A), M, K)
_matrix_product(A::StaticArray, B::Union{StaticMatrix,_StaticRow}) = _static_product(A, B, typeof(A), size(A, 1), size(A, 2), size(B, 2))
_matrix_product(row::_StaticRow, v::StaticVector) = (_check_product(row, v); _sum_of_products(*, row, v))
_matrix_product(row::_StaticRow, B::StaticMatrix) = _flip(row, _flip(row, B) * row.parent)
_matrix_product(D::Diagonal{<:Number,<:StaticVector}, B::StaticArray) = (_check_product(D, B); D.diag .* B)
_matrix_product(A::StaticMatrix, D::Diagonal{<:Number,<:StaticVector}) = (_check_product(A, D); A .* transpose(D.diag))
_matrix_product(A::_StaticWrapped, B::StaticArray) = _static_unwrapped(A) * B
_matrix_product(A::StaticMatrix, B::_StaticWrapped) = A * _static_unwrapped(B)
_natural_power(A::StaticMatrix, p) = _static_power(A * one(A), p)

function _static_power(A, p)
    result = one(A)
    while p > 0
        isodd(p) && (result *= A)
        p >>= 1
        p > 0 && (A *= A)
    end
    return result
end

^(A::StaticMatrix, p::Integer) = real(eltype(A)) <: AbstractFloat && p < 0 ? _natural_power(inv(A), -Int(p)) : _static_checked_power(A, Int(p))

function _static_checked_power(A, p)
    __require(p >= 0, "DomainError", "cannot raise an integer matrix to the negative power {}; convert it with float.(A)", p)
    return _natural_power(A, p)
end

function _sum_of_products(f, x::_StaticSized, y::_StaticSized)
    length(x) == 0 && return zero(_sum_type(f, x, y))
    return _static_fold(+, __ntuple(k -> f(_item(x, k), _item(y, k)), length(x)))
end

# As in Julia, there is no guard against overflow of the squares.
norm(A::StaticArray) = sqrt(sum(_squared_norm, A))

function cross(a::StaticVector{3}, b::StaticVector{3})
    return _static_from(typeof(a), (a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1]), 3)
end

cross(a::StaticVector{2}, b::StaticVector{2}) = a[1] * b[2] - a[2] * b[1]

function kron(A::StaticArray, B::StaticArray)
    m, n = size(B, 1), size(B, 2)
    element(i, j = 1) = _read(A, (cld(i, m), cld(j, n))) * _read(B, (mod1(i, m), mod1(j, n)))
    rows = size(A, 1) * m
    return ndims(A) == ndims(B) == 1 ? _static_generate(element, typeof(A), rows) : _static_generate(element, typeof(A), rows, size(A, 2) * n)
end

diag(A::StaticMatrix{M,N}) where {M,N} = _static_generate(k -> _at(A, k, k), typeof(A), min(M, N))
diagm(v::StaticVector{N}) where {N} = _static_generate((i, j) -> i == j ? _item(v, i) : zero(eltype(v)), typeof(v), N, N)
tr(A::StaticMatrix{N,N}) where {N} = sum(diag(A))

# The smallest matrices go by cofactors. As in Julia, a singular one then gives Inf or NaN, and no error.
_static_minor(A::StaticMatrix{N,N}, row, column) where {N} =
    _static_generate((i, j) -> _at(A, i + (i >= row), j + (j >= column)), SMatrix, N - 1, N - 1)

_static_cofactor(A, i, j) = length(A) == 1 ? one(eltype(A)) : ifelse(iseven(i + j), 1, -1) * _static_expansion(_static_minor(A, i, j))

_static_expansion(A::StaticMatrix{N,N}) where {N} =
    N == 1 ? _item(A, 1) : _static_fold(+, __ntuple(i -> _at(A, i, 1) * _static_cofactor(A, i, 1), N))

_static_exact(A) = SArray(map(x -> x / one(x), A))

det(A::StaticMatrix{N,N}) where {N} = N == 0 ? one(eltype(A)) : N <= 4 ? _static_expansion(_static_exact(A)) : det(collect(A))

function inv(A::StaticMatrix{N,N}) where {N}
    N > 3 && return A \ one(A)
    B = _static_exact(A)
    d = _static_expansion(B)
    return _static_generate((i, j) -> _static_cofactor(B, j, i) / d, typeof(A), N, N)
end

function _solve(A::StaticMatrix{M,N}, B::StaticArray) where {M,N}
    if M != N || N > 6
        X = collect(A) \ collect(B)
        return _static_generate((I...) -> __load(X, I...), typeof(B), N, _tail(size(B))...)
    end
    rows = __ntuple(i -> Tuple(_static_exact(vcat(A[i, :], ndims(B) == 1 ? SVector(B[i]) : SArray(B[i, :])))), N)
    X = _static_eliminated(rows, Val{N}())
    return _static_generate((i, j = 1) -> X[i][j], typeof(B), size(B)...)
end

# Gaussian elimination with partial pivoting, on the `N` rows of [A B] as tuples. Gives the rows of the solution.
function _static_eliminated(rows::Tuple, ::Val{N}) where {N}
    N == 0 && return ()
    # The row with the largest first element sinks past the others into `pivot`.
    pivot, others = __fold_tuple((rows[1], ()), _tail(rows)) do (best, rest), row
        is_better = abs(row[1]) > abs(best[1])
        (ifelse(is_better, row, best), (rest..., ifelse(is_better, best, row)))
    end
    reduced(row) = (factor = row[1] / pivot[1]; __map_tuple((x, p) -> x - factor * p, _tail(row), _tail(pivot)))
    below = _static_eliminated(__map_tuple(reduced, others), Val{N - 1}())
    known(j) = __fold_tuple(-, pivot[N+j], __ntuple(k -> pivot[k+1] * below[k][j], N - 1))
    return (__ntuple(j -> known(j) / pivot[1], length(pivot) - N), below...)
end

/(A::Union{StaticMatrix,_StaticRow}, B::StaticMatrix) = (B' \ A')'
exp(A::StaticMatrix{N,N}) where {N} = SMatrix{N,N}(exp(collect(A)))
