# Diagonals, triangles and symmetry of any matrix.

_diagonal_length(m, n, k) = max(0, k >= 0 ? min(m, n - k) : min(m + k, n))

"""
    diag(A, k=0)

Diagonal `k` of a matrix, as a vector. Those above the main diagonal have positive `k`.

```julia
julia> diag([1 2; 3 4], 1)
1-element Vector{Int64}:
 2
```
"""
function diag(A::AbstractMatrix, k::Integer = 0)
    down, across = max(0, -Int(k)), max(0, Int(k))
    return __generate(i -> _at(A, i + down, i + across), eltype(A), (_diagonal_length(size(A, 1), size(A, 2), Int(k)),))
end

"""
    diagind(A, k=0)

The linear indices of diagonal `k`.
"""
function diagind(A::AbstractMatrix, k::Integer = 0)
    m = size(A, 1)
    first = k >= 0 ? 1 + k * m : 1 - k
    return first:m+1:first+(m+1)*(_diagonal_length(m, size(A, 2), Int(k))-1)
end

"""
    diagm(v)
    diagm(k => v, ...)
    diagm(m, n, k => v, ...)

A dense matrix with each vector `v` on its diagonal `k`. It is square unless `m` and `n` are given.
"""
diagm(v::AbstractVector, k::Integer = 0) = diagm(k => v)
diagm(bands::Pair...) = diagm(_banded_size(bands), _banded_size(bands), bands...)

function diagm(m::Integer, n::Integer, bands::Pair...)
    _check_bands(m, n, bands)
    A = zeros(_band_type(bands), m, n)
    foreach(bands) do (k, v)
        for i in 1:length(v)
            A[i+max(0, -k), i+max(0, k)] += v[i]
        end
    end
    return A
end

_banded_size(bands) = __fold_tuple((n, band) -> max(n, length(band.second) + abs(band.first)), 0, bands)
_band_type(bands) = __fold_tuple((T, band) -> promote_type(T, eltype(band.second)), Bool, bands)

function _check_bands(m, n, bands)
    foreach(bands) do (k, v)
        __require(length(v) <= _diagonal_length(m, n, k), "DimensionMismatch", "{} elements do not fit on diagonal {} of a {}×{} matrix", length(v), k, m, n)
    end
end

"""
    tr(A)

The sum of the diagonal of a square matrix.
"""
function tr(A::AbstractMatrix)
    _square_size(A)
    return sum(diag(A))
end

tr(x::Number) = x

# A with zeros wherever `keep(i, j)` is false.
_masked(keep, A) = __generate((i, j) -> keep(i, j) ? _at(A, i, j) : zero(_at(A, i, j)), eltype(A), size(A))

"""
    triu(A, k=0)

`A` with zeros under diagonal `k`. `triu!` works in place.
"""
triu(A::AbstractMatrix, k::Integer = 0) = _masked((i, j) -> j - i >= k, A)
triu!(A::AbstractMatrix, k::Integer = 0) = broadcast!(identity, A, triu(A, k))

"""
    tril(A, k=0)

`A` with zeros above diagonal `k`. `tril!` works in place.
"""
tril(A::AbstractMatrix, k::Integer = 0) = _masked((i, j) -> j - i <= k, A)
tril!(A::AbstractMatrix, k::Integer = 0) = broadcast!(identity, A, tril(A, k))

# Whether `test(i, j, x)` holds for every element. A sparse matrix tests only those it stores.
function _all_entries(test, A)
    for j in 1:size(A, 2), i in 1:size(A, 1)
        test(i, j, _at(A, i, j)) || return false
    end
    return true
end

"""
    istriu(A, k=0)

Whether `A` is zero under diagonal `k`.
"""
istriu(A::AbstractMatrix, k::Integer = 0) = _all_entries((i, j, x) -> j - i >= k || iszero(x), A)

"""
    istril(A, k=0)

Whether `A` is zero above diagonal `k`.
"""
istril(A::AbstractMatrix, k::Integer = 0) = _all_entries((i, j, x) -> j - i <= k || iszero(x), A)

"""
    isdiag(A)

Whether `A` is zero off its diagonal.
"""
isdiag(A::AbstractMatrix) = _all_entries((i, j, x) -> i == j || iszero(x), A)

"""
    issymmetric(A)

Whether `A` equals its transpose.
"""
issymmetric(A::AbstractMatrix) = size(A, 1) == size(A, 2) && _all_entries((i, j, x) -> x == _at(A, j, i), A)

"""
    ishermitian(A)

Whether `A` equals its adjoint.
"""
ishermitian(A::AbstractMatrix) = size(A, 1) == size(A, 2) && _all_entries((i, j, x) -> x == conj(_at(A, j, i)), A)

issymmetric(x::Number) = x == x
ishermitian(x::Number) = x == conj(x)
isone(A::AbstractMatrix) = A == I
