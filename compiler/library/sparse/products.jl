# Products with sparse operands. An element that is not stored takes no part, even against Inf or NaN.

_new_product(A::_Sparse, B::Union{_Sparse,_Banded}) = _sparse_product(_csc(A), _csc(B))
_new_product(A::_Banded, B::_Sparse) = _sparse_product(_csc(A), _csc(B))

^(A::_Sparse, p::Integer) = _natural_power(A, Int(p))

function _natural_power(A::_Sparse, p)
    __require(p >= 0, "ArgumentError", "a negative power of a sparse matrix is dense: solve with \\, or use Matrix(A)")
    return _matrix_power(_converted(_product_type(A, A), _index_type(A), A), p)
end

function mul!(C::SparseMatrixCSC, A::AbstractMatrix, B::AbstractMatrix, alpha::Number = true, beta::Number = false)
    product = A * B
    _require_same_size(size(C), size(product))
    return _blend_array!(C, product, alpha, beta)
end

# Gustavson's method: each column gathers in a dense work vector. A first pass counts the entries.
@noinline function _sparse_product(A::SparseMatrixCSC, B::SparseMatrixCSC)
    T = _product_type(A, B)
    Arows, Avalues, Astarts = A.rowval, A.nzval, A.colptr
    seen = zeros(Int32, A.m)
    count = 0
    for j in 1:B.n, l in _stored(B, j), k in _column_span(Astarts, _row(B, l))
        i = _index_at(Arows, k)
        count = __add(count, __convert(Int, _index_at(seen, i) != j))
        _put_index!(seen, j, i)
    end
    C = _sparse_with_room(T, promote_type(_index_type(A), _index_type(B)), A.m, B.n, count)
    rows, values = C.rowval, C.nzval
    sums = Array{T,1}(undef, A.m)
    fill!(seen, 0)
    count = 0
    for j in 1:B.n
        first = __add(count, 1)
        for l in _stored(B, j)
            factor = _stored_value(B, l)
            for k in _column_span(Astarts, _row(B, l))
                i = _index_at(Arows, k)
                if _index_at(seen, i) == j
                    _put!(sums, _at(sums, i) + _at(Avalues, k) * factor, i)
                else
                    _put_index!(seen, j, i)
                    count = __add(count, 1)
                    _put_index!(rows, i, count)
                    _put!(sums, _at(Avalues, k) * factor, i)
                end
            end
        end
        for k in first:count
            _put!(values, _at(sums, _index_at(rows, k)), k)
        end
        _close_column!(C, j, count)
    end
    return _sort_rows!(C)
end

function _scale_destination!(C, beta)
    iszero(beta) ? fill!(C, beta) : isone(beta) ? C : _each_index((I...) -> _put!(C, _at(C, I...) * beta, I...), size(C))
    return nothing
end

# A program's own array type might read from the destination.
_stable_operand(A) = __is_user_type(typeof(A)) ? _copy_as(eltype(A), A) : A

function _multiply!(C, A::_Sparse, B, alpha::T, beta::T) where {T}
    if A isa _Flipped
        _dot_sparse_columns!(C, A, _stable_operand(B), alpha, beta)
    else
        _add_sparse_columns!(C, _csc(A), _stable_operand(B), alpha, beta)
    end
end

@noinline function _add_sparse_columns!(C, S::SparseMatrixCSC, B, alpha, beta)
    colptr, rowval, nzval = S.colptr, S.rowval, S.nzval
    _scale_destination!(C, beta)
    for c in 1:size(B, 2)
        for j in 1:size(B, 1)
            factor = _times(_read(B, (j, c)), alpha)
            for k in _column_span(colptr, j)
                place = (_index_at(rowval, k), c)
                _write!(C, _read(C, place) + _at(nzval, k) * factor, place)
            end
        end
    end
    return nothing
end

@noinline function _dot_sparse_columns!(C, A::_Flipped, B, alpha::T, beta::T) where {T}
    colptr, rowval, nzval = A.parent.colptr, A.parent.rowval, A.parent.nzval
    for c in 1:size(B, 2)
        for j in 1:size(A, 1)
            total = zero(T)
            for k in _column_span(colptr, j)
                total += _flip(A, _at(nzval, k)) * _read(B, (_index_at(rowval, k), c))
            end
            _write!(C, _blend(total, _read(C, (j, c)), alpha, beta), (j, c))
        end
    end
    return nothing
end

function _multiply!(C, A, B::_Sparse, alpha::T, beta::T) where {T}
    X = _stable_operand(A)
    _scale_destination!(C, beta)
    _each_stored(B isa _Flipped ? B.parent : _csc(B)) do i, j, x
        from, to = B isa _Flipped ? (j, i) : (i, j)
        factor = _times(B isa _Flipped ? _flip(B, x) : x, alpha)
        for r in 1:size(C, 1)
            _write!(C, _read(C, (r, to)) + _read(X, (r, from)) * factor, (r, to))
        end
    end
end

kron(A::_Sparse, B::AbstractVecOrMat) = _sparse_kron(_csc(A), _csc(B))
kron(A::AbstractVecOrMat, B::_Sparse) = _sparse_kron(_csc(A), _csc(B))

# `kron(I(n), T)` and the like build large operators, which must not be dense.
kron(A::_Banded, B::_Banded) = _sparse_kron(_csc(A), _csc(B))
kron(A::Diagonal, B::Diagonal) = Diagonal(kron(A.diag, B.diag))

@noinline function _sparse_kron(A::SparseMatrixCSC, B::SparseMatrixCSC)
    T = __return_type(*, eltype(A), eltype(B))
    C = _sparse_with_room(T, promote_type(_index_type(A), _index_type(B)), A.m * B.m, A.n * B.n, nnz(A) * nnz(B))
    count = 0
    for ja in 1:A.n, jb in 1:B.n
        for ka in _stored(A, ja), kb in _stored(B, jb)
            count = _append_entry!(C, count, (_row(A, ka) - 1) * B.m + _row(B, kb), _stored_value(A, ka) * _stored_value(B, kb))
        end
        _close_column!(C, (ja - 1) * B.n + jb, count)
    end
    return C
end
