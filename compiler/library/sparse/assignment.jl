# Writing to sparse matrices. A change of structure builds new vectors, and the matrix takes them only at the end.

const _Line = Union{Integer,AbstractVector{<:Integer}}
const _SparseView = SubArray{<:Any,<:Any,<:SparseMatrixCSC}

function _put!(S::SparseMatrixCSC{Tv}, x, i, j) where {Tv}
    value = convert(Tv, x)
    k = _seek_row(S, i, j)
    if _holds_row(S, k, i, j)
        __store(S.nzval, value, k)
    elseif !iszero(value)
        _insert_entry!(S, k, Int(i), Int(j), value)
    end
    return nothing
end

@noinline function _insert_entry!(S::SparseMatrixCSC{Tv,Ti}, k::Int, i::Int, j::Int, x::Tv) where {Tv,Ti}
    _check_entry_count(Ti, nnz(S) + 1)
    S.rowval = _with_inserted(S.rowval, k, Ti(i))
    S.nzval = _with_inserted(S.nzval, k, x)
    colptr = copy(S.colptr)
    for c in j+1:S.n+1
        _put_index!(colptr, __add(_index_at(colptr, c), 1), c)
    end
    S.colptr = colptr
    return nothing
end

function _with_inserted(v::Array{T,1}, k, x) where {T}
    result = Array{T,1}(undef, length(v) + 1)
    for l in 1:k-1
        __store(result, __load(v, l), l)
    end
    __store(result, x, k)
    for l in k:length(v)
        __store(result, __load(v, l), __add(l, 1))
    end
    return result
end

# The entries of both matrices, and those of `top` where both have one. A zero of `top` makes no new entry.
@noinline function _overlaid(S::SparseMatrixCSC{Tv,Ti}, top::SparseMatrixCSC) where {Tv,Ti}
    result = _sparse_with_room(Tv, Ti, S.m, S.n, nnz(S) + nnz(top))
    count = 0
    for j in 1:S.n
        k, last = _stored(S, j).start, _stored(S, j).stop
        for l in _stored(top, j)
            i = _row(top, l)
            while k <= last && _row(S, k) < i
                count = _append_entry!(result, count, _row(S, k), _stored_value(S, k))
                k += 1
            end
            replaces = k <= last && _row(S, k) == i
            (replaces || !iszero(_stored_value(top, l))) && (count = _append_entry!(result, count, i, _stored_value(top, l)))
            replaces && (k += 1)
        end
        for rest in k:last
            count = _append_entry!(result, count, _row(S, rest), _stored_value(S, rest))
        end
        _close_column!(result, j, count)
    end
    return _trimmed!(result)
end

# For each of `1:n`, the last position in `indices` that names it, or 0.
@noinline function _last_positions(indices, n)
    positions = zeros(Int, n)
    for k in 1:length(indices)
        positions[indices[k]] = k
    end
    return positions
end

@noinline function _assign_block!(S::SparseMatrixCSC, X::SparseMatrixCSC, rows, columns)
    down, across = _last_positions(rows, S.m), _last_positions(columns, S.n)
    outside = _filter_entries((i, j, x) -> _at(down, i) == 0 || _at(across, j) == 0, S)
    return _replace_contents!(S, _overlaid(outside, _select_lists(X, down, across)))
end

# Any other selection, with `value(k)` for its kth element.
function _assign_elements!(value, S::SparseMatrixCSC{Tv,Ti}, J::Tuple) where {Tv,Ti}
    dims = _selected_size(J)
    place = k -> _coordinates(size(S), _resolve(_cartesian(dims, k), J...))
    count = (_volume(dims),)
    rows, columns = __generate(k -> place(k)[1], Int, count), __generate(k -> place(k)[2], Int, count)
    entries = _from_triplets((old, new) -> new, Ti, rows, columns, __generate(value, Tv, count), S.m, S.n)
    return _replace_contents!(S, _overlaid(S, entries))
end

function _scatter!(S::SparseMatrixCSC, X::AbstractArray, J::Tuple)
    dims = _selected_size(J)
    fits = ndims(X) == length(dims) ? size(X) == dims : ndims(X) == 1 || length(dims) == 1 ? length(X) == _volume(dims) : _is_same_squeezed(size(X), dims)
    __require(fits, "DimensionMismatch", "tried to assign an array of size {} to a destination of size {}", size(X), dims)
    J isa Tuple{_Line,_Line} || return _assign_elements!(k -> _item(X, k), S, J)
    block = J isa _RowsAndColumns && ndims(X) == 2 ? X : reshape(X, length(J[1]), length(J[2]))
    return _assign_block!(S, _csc(block), J[1], J[2])
end

_fill_selection!(S::SparseMatrixCSC, x, I...) = _fill_entries!(S, x, _checked_indices(S, I))
_fill_selection!(S::SparseMatrixCSC, x, mask::AbstractArray{Bool}) = _fill_entries!(S, x, _checked_indices(S, (mask,)))
fill!(S::SparseMatrixCSC, x) = _fill_entries!(S, x, (1:S.m, 1:S.n))
fill!(V::_SparseView, x) = (_fill_entries!(V.parent, x, V.indices); V)

# Zero overwrites the stored entries, which stay stored.
function _fill_entries!(S::SparseMatrixCSC{Tv}, x, J::Tuple) where {Tv}
    value = convert(Tv, x)
    if J isa Tuple{_Line,_Line} && iszero(value)
        chosen = _last_positions(J[1], S.m)
        for c in 1:length(J[2]), k in _stored(S, _index(J[2][c]))
            _at(chosen, _row(S, k)) > 0 && __store(S.nzval, value, k)
        end
    elseif J isa Tuple{_Whole} && iszero(value)
        fill!(S.nzval, value)
    else
        _assign_elements!(k -> value, S, J)
    end
    return S
end

function broadcast!(f, dest::Union{SparseMatrixCSC,_SparseView}, args...)
    operands = __map_tuple(broadcastable, args)
    dims = size(dest)
    __map_tuple(x -> _require_fit(_operand_size(x), dims), operands)
    if ndims(dest) == 2
        X = _broadcast_entries(f, eltype(dest), _index_type(parent(dest)), dims, operands)
        dest isa SubArray ? _scatter!(dest.parent, X, dest.indices) : _replace_contents!(dest, X)
    elseif ndims(dest) == 0
        _put!(dest, f(__map_tuple(x -> _operand_at(x, (), ()), operands)...))
    else
        values = __generate((I...) -> f(__map_tuple(x -> _operand_at(x, I, dims), operands)...), eltype(dest), dims)
        _scatter!(dest.parent, values, dest.indices)
    end
    return dest
end

function copyto!(S::SparseMatrixCSC{Tv,Ti}, A::AbstractMatrix) where {Tv,Ti}
    return size(S) == size(A) ? _replace_contents!(S, _converted(Tv, Ti, A)) : copyto!(S, 1, A, 1, length(A))
end

function copy!(S::SparseMatrixCSC, A::AbstractMatrix)
    _require_same_size(size(S), size(A))
    return copyto!(S, A)
end
