# Selections from sparse matrices. One with two dimensions is sparse; a single row or column is a dense vector.

const _RowsAndColumns = Tuple{AbstractVector{<:Integer},AbstractVector{<:Integer}}

_gather(A::_Sparse, J::_RowsAndColumns) = _select_entries(_csc(A), J[1], J[2])

@noinline function _select_entries(S::SparseMatrixCSC{Tv,Ti}, rows::AbstractUnitRange, columns) where {Tv,Ti}
    top, bottom = Int(first(rows)), Int(first(rows)) + length(rows)
    result = _sparse_with_room(Tv, Ti, length(rows), length(columns), 0)
    count = 0
    for c in 1:length(columns)
        j = _index(_at(columns, c))
        for k in _seek_row(S, top, j):_seek_row(S, bottom, j)-1
            count = _append_entry!(result, count, _row(S, k) - top + 1, _stored_value(S, k))
        end
        _close_column!(result, c, count)
    end
    return _trimmed!(result)
end

_select_entries(S::SparseMatrixCSC{Tv,Ti}, rows, columns) where {Tv,Ti} =
    _select_lists(S, _index_vector(rows), _index_vector(columns))

# An index of 0 selects nothing.
@noinline function _select_lists(S::SparseMatrixCSC{Tv,Ti}, rows::Array{Int,1}, columns::Array{Int,1}) where {Tv,Ti}
    result = _sparse_with_room(Tv, Ti, length(rows), length(columns), 0)
    # A few elements are looked up one by one. Otherwise each row of S gets a list of the places where it is wanted.
    few = Float64(length(rows)) * length(columns) <= S.m / 8
    first_place = zeros(Int32, few ? 0 : S.m)
    next_place = zeros(Int32, length(rows))
    for r in length(rows):-1:1
        (few || rows[r] == 0) && continue
        next_place[r] = first_place[rows[r]]
        first_place[rows[r]] = r
    end
    count = 0
    for c in 1:length(columns)
        j = columns[c]
        if j > 0 && few
            for r in 1:length(rows)
                k = _seek_row(S, rows[r], j)
                _holds_row(S, k, rows[r], j) && (count = _append_entry!(result, count, r, _stored_value(S, k)))
            end
        elseif j > 0
            for k in _stored(S, j)
                r = _index_at(first_place, _row(S, k))
                while r > 0
                    count = _append_entry!(result, count, r, _stored_value(S, k))
                    r = _index_at(next_place, r)
                end
            end
        end
        _close_column!(result, c, count)
    end
    return _sort_rows!(_trimmed!(result))
end

# Serves `A[mask]`, `find` and `findall`.
function _compress(::Type{T}, f, mask::_Sparse, is_harmless) where {T}
    rows, columns = findn(dropzeros(mask))
    return __generate(k -> f(_at(rows, k), _at(columns, k)), T, size(rows))
end

find(f, A::_Sparse) = find(map(x -> f(x)::Bool, A))

_masked(keep, A::_Sparse) = _filter_entries((i, j, x) -> keep(i, j), _csc(A))

function _all_entries(test, A::_Sparse)
    S = _csc(A)
    for j in 1:S.n, k in _stored(S, j)
        test(_row(S, k), j, _stored_value(S, k)) || return false
    end
    return true
end

function _repeat(A::_Sparse, ::Tuple{}, tiles::Union{Tuple{Any},Tuple{Any,Any}})
    return _select_entries(_csc(A), repeat(1:size(A, 1), tiles[1]), repeat(1:size(A, 2), _extent(tiles, 2)))
end
