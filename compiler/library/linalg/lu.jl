struct LU{T} <: Factorization{T}
    factors::Array{T,2}
    ipiv::Array{Int,1}
    info::Int
end

"""
    lu(A; check=true)

Factor `A[p, :]` into `L * U`, with partial pivoting. The result has `L`, `U`, `p` and `P`, destructures as `L, U, p`,
and solves systems with `\\`. A zero pivot is a `SingularException` unless `check` is false; then ask `issuccess`.

```julia
julia> lu([1 2; 4 4]).U
2×2 Matrix{Float64}:
 4.0  4.0
 0.0  1.0
```
"""
lu(A::AbstractMatrix, pivot = RowMaximum(); check::Bool = true) = lu!(_copy_as(_elimination_type(eltype(A)), A), pivot; check = check)

"""
    lu!(A; check=true)

Like `lu`, but the factors overwrite the floating-point matrix `A`.
"""
function lu!(A::Array{T,2}, pivot::Union{RowMaximum,NoPivot} = RowMaximum(); check::Bool = true) where {T}
    swaps = Array{Int,1}(undef, min(size(A, 1), size(A, 2)))
    info = _lu!(A, swaps, pivot isa RowMaximum)
    _check_pivot(!check || info == 0, info)
    return LU{T}(A, swaps, info)
end
lu!(A::AbstractMatrix, pivot = RowMaximum(); check::Bool = true) = lu(A, pivot; check = check)

# Returns the position of the first zero pivot, or 0.
@noinline function _lu!(A::Array{T,2}, swaps::Array{Int,1}, pivoting::Bool) where {T}
    m, n = size(A)
    k = min(m, n)
    _lu_columns!(A, swaps, 0, k, pivoting)
    n > k && _substitute_blocked!(_subblock(_block(A), 0, 0, k, k), _subblock(_block(A), 0, k, k, n - k), true)
    for j in 1:k
        iszero(_at(A, j, j)) && return j
    end
    return 0
end

# Factors the `count` columns after the first `done`, by halves.
@noinline function _lu_columns!(A::Array{T,2}, swaps::Array{Int,1}, done::Int, count::Int, pivoting::Bool)::Nothing where {T}
    if count <= 12
        _eliminate!(A, swaps, done + 1, done + count, pivoting)
        return nothing
    end
    half = 4 * div(count + 4, 8)
    middle = done + half
    below = size(A, 1) - middle
    B = _block(A)
    right = _subblock(B, done, middle, half, count - half)
    _lu_columns!(A, swaps, done, half, pivoting)
    _substitute_blocked!(_subblock(B, done, done, half, half), right, true)
    _gemm!(_subblock(B, middle, middle, below, count - half), _subblock(B, middle, done, below, half), right, -one(T), one(T))
    _lu_columns!(A, swaps, middle, count - half, pivoting)
    return nothing
end

_pivot_size(x::Real) = abs(x)
_pivot_size(z::Complex) = abs(real(z)) + abs(imag(z))

function _pivot_row(A, j)
    row = j
    largest = _pivot_size(_at(A, j, j))
    for i in __add(j, 1):size(A, 1)
        candidate = _pivot_size(_at(A, i, j))
        if candidate > largest || isnan(candidate)
            row = i
            largest = candidate
        end
    end
    return row
end

function _swap_rows!(A, i, k)
    i == k && return nothing
    for j in 1:size(A, 2)
        x = _at(A, i, j)
        _put!(A, _at(A, k, j), i, j)
        _put!(A, x, k, j)
    end
    return nothing
end

function _eliminate!(A, swaps, first, last, pivoting)
    m = size(A, 1)
    for j in first:last
        row = pivoting ? _pivot_row(A, j) : j
        _put!(swaps, row, j)
        _swap_rows!(A, j, row)
        pivot = _at(A, j, j)
        iszero(pivot) && continue
        next = __add(j, 1)
        for i in next:m
            _put!(A, _at(A, i, j) / pivot, i, j)
        end
        for c in next:last
            factor = _at(A, j, c)
            for i in next:m
                _put!(A, _at(A, i, c) - _at(A, i, j) * factor, i, c)
            end
        end
    end
end

function _row_order(F::LU)
    p = __generate(identity, Int, (size(F.factors, 1),))
    for j in 1:length(F.ipiv)
        k = F.ipiv[j]
        p[j], p[k] = p[k], p[j]
    end
    return p
end

function _property(F::LU{T}, ::Val{:L}) where {T}
    A = F.factors
    return __generate((i, j) -> i > j ? _at(A, i, j) : T(i == j), T, (size(A, 1), min(size(A, 1), size(A, 2))))
end
_property(F::LU, ::Val{:U}) = _upper_factor(F.factors)
_property(F::LU, ::Val{:p}) = _row_order(F)
function _property(F::LU{T}, ::Val{:P}) where {T}
    p = _row_order(F)
    return __generate((i, j) -> _at(p, i) == j, T, (length(p), length(p)))
end

function _upper_factor(A::Array{T,2}) where {T}
    return __generate((i, j) -> ifelse(i <= j, _at(A, i, j), zero(T)), T, (min(size(A, 1), size(A, 2)), size(A, 2)))
end

_destructure(F::LU, k) = __static(k) == 1 ? F.L : k == 2 ? F.U : (F.p,)[k-2]
size(F::LU) = size(F.factors)

"""
    issuccess(F)

Whether `lu` or `cholesky`, called with `check=false`, found a usable factorisation.
"""
issuccess(F::LU) = F.info == 0

@noinline function _solve!(F::LU, X::Array{T}) where {T}
    n = _square_size(F.factors)
    _check_pivot(F.info == 0, F.info)
    for c in 1:size(X, 2), i in 1:n
        here = _stepped(i, __sub(c, 1), n)
        there = _stepped(F.ipiv[i], __sub(c, 1), n)
        X[here], X[there] = X[there], X[here]
    end
    factors = _block(T, F.factors)
    _solve_lower!(factors, X, true)
    _solve_upper!(factors, X, false)
    return X
end

function _determinant_parts(F::LU{T}) where {T}
    n = _square_size(F.factors)
    return __generate(k -> ifelse(F.ipiv[k] == k, _at(F.factors, k, k), -_at(F.factors, k, k)), T, (n,))
end
