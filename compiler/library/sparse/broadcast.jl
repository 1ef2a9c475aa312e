# Elementwise operations. The result is sparse, and stores the elements that are not zero.
#
# A column is a merge of the sparse operands' entries with the rows where `f` is nonzero even though all those operands
# are zero. That list of rows is usually empty, and is found again only if some other operand changes from column to column.

function _sparse_broadcast(f, operands...)
    dims = __fold_tuple((dims, x) -> _joint_size(dims, _operand_size(x)), (), operands)
    T = __return_type(_first_element, typeof(f), typeof(operands))
    (length(dims) == 2 && T <: Number && __is_concrete(T)) || return _dense_broadcast(f, operands)
    Ti = __fold_tuple((Ti, x) -> _is_sparse(x) ? promote_type(Ti, _index_type(x)) : Ti, Bool, operands)
    return _broadcast_entries(f, T, Ti, dims, operands)
end

_first_element(f, operands) = f(__map_tuple(x -> _operand_at(x, (1, 1), (1, 1)), operands)...)

# A sparse operand of the result's size is walked. One that stretches is read like a dense one.
_is_walked(x, dims) = x isa SparseMatrixCSC && size(x) == dims
_varies_along(x, d, dims) = !_is_walked(x, dims) && _extent(_operand_size(x), d) != 1
_background(x, i, j, dims) = x isa SparseMatrixCSC && _is_walked(x, dims) ? zero(eltype(x)) : _operand_at(x, (i, j), dims)

# A cursor is the range of the entries still to come in a column.
_open_cursor(x, j, dims) = x isa SparseMatrixCSC ? (_is_walked(x, dims) ? _stored(x, j) : UnitRange{Int}(1, 0)) : nothing
_cursor_row(x, ::Nothing, past) = past
_cursor_row(S, cursor, past) = cursor.start <= cursor.stop ? _row(S, cursor.start) : past

function _cursor_value(x, cursor, i, j, dims)
    return cursor !== nothing && _cursor_row(x, cursor, 0) == i ? _stored_value(x, cursor.start) : _background(x, i, j, dims)
end

_cursor_after(x, ::Nothing, i) = nothing
_cursor_after(S, cursor, i) = UnitRange{Int}(_cursor_row(S, cursor, 0) == i ? __add(cursor.start, 1) : cursor.start, cursor.stop)

function _broadcast_entries(f, ::Type{Tv}, ::Type{Ti}, dims, given::Tuple) where {Tv,Ti}
    operands = __map_tuple(x -> _is_sparse(x) || x isa _Banded ? _csc(x) : x, given)
    return _merge_operands(f, Tv, Ti, dims, operands)
end

@noinline function _merge_operands(f, ::Type{Tv}, ::Type{Ti}, dims, operands::Tuple) where {Tv,Ti}
    m, n = dims
    room = __fold_tuple((most, x) -> x isa SparseMatrixCSC ? max(most, nnz(x)) : most, 0, operands)
    result = _sparse_with_room(Tv, Ti, m, n, room)
    m == 0 && return _trimmed!(result)
    # With no sparse operand to skip by, `f` is called once for each element, as it may be random.
    walks = __fold_tuple((found, x) -> found | _is_walked(x, dims), false, operands)
    by_row = __fold_tuple((found, x) -> found | _varies_along(x, 1, dims), false, operands)
    by_column = __fold_tuple((found, x) -> found | _varies_along(x, 2, dims), false, operands)
    # Where an operand has the result's size and is dense, a list would cost as much as the work it saves.
    everywhere = !walks || __fold_tuple((found, x) -> found | (_varies_along(x, 1, dims) & _varies_along(x, 2, dims)), false, operands)
    filled = Array{Int32,1}(undef, by_row ? m : 0)
    filled_count = everywhere ? m : 0
    count = 0
    for j in 1:n
        if !everywhere && (j == 1 || by_column)
            filled_count = 0
            for i in 1:(by_row ? m : 1)
                iszero(f(__map_tuple(x -> _background(x, i, j, dims), operands)...)) && continue
                by_row ? _put_index!(filled, i, filled_count += 1) : (filled_count = m)
            end
        end
        count = _merge_column!(f, result, count, j, operands, filled, filled_count)
        _close_column!(result, j, count)
    end
    return _trimmed!(result)
end

function _merge_column!(f, result, count, j, operands, filled, filled_count)
    dims = size(result)
    past = __add(result.m, 1)
    cursors = __map_tuple(x -> _open_cursor(x, j, dims), operands)
    next = 1
    while true
        listed = next > filled_count ? past : filled_count == result.m ? next : _index_at(filled, next)
        i = _lowest_row(operands, cursors, listed, past)
        i == past && return count
        i == listed && (next = __add(next, 1))
        count = _append_nonzero!(result, count, i, _value_at_row(f, operands, cursors, i, j, dims))
        cursors = __map_tuple((x, cursor) -> _cursor_after(x, cursor, i), operands, cursors)
    end
end

_lowest_row(operands, cursors, listed, past) = __fold_tuple(min, listed, __map_tuple((x, cursor) -> _cursor_row(x, cursor, past), operands, cursors))
_value_at_row(f, operands, cursors, i, j, dims) = f(__map_tuple((x, cursor) -> _cursor_value(x, cursor, i, j, dims), operands, cursors)...)

map(f, A::_Sparse) = _sparse_broadcast(f, A)

function map(f, A::_Sparse, others::_Sparse...)
    __map_tuple(B -> _require_same_size(size(A), size(B)), others)
    return _sparse_broadcast(f, A, others...)
end

_combine(op, A::_Sparse, B::Union{_Sparse,_Banded}) = map(op, A, _csc(B))
_combine(op, A::_Banded, B::_Sparse) = map(op, _csc(A), B)
_with_scaling(op, A::_Sparse, λ) = map(op, A, _csc(Diagonal(fill(λ, size(A, 1)))))
_all_pairs(same, A::_Sparse, B::_Sparse) = size(A) == size(B) && nnz(map((x, y) -> !same(x, y), A, B)) == 0
