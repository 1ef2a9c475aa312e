# Left-looking sparse LU with threshold partial pivoting.
#
# Adjacent columns of L with the same rows form a supernode, stored as one dense block with one list of rows, its pivot
# rows first. A new column takes its updates a supernode at a time, in dense loops. Supernodes are visited in increasing
# order from a heap, and each visit reveals the later ones, so there is no separate symbolic pass.

mutable struct _Supernodes{T}
    count::Int
    # Supernode s has the columns first_column[s]:first_column[s+1]-1, and likewise its rows and its values.
    first_column::_Table
    first_row::_Table
    first_value::_Table
    rows::_Table
    values::Array{T,1}
end

_node_width(L::_Supernodes, s) = __sub(L.first_column[__add(s, 1)], L.first_column[s])
_node_height(L::_Supernodes, s) = __sub(L.first_row[__add(s, 1)], L.first_row[s])

# The column being eliminated: its values by row, the rows not yet pivots, and the supernodes still to visit.
mutable struct _ActiveColumn{T}
    number::Int
    values::Array{T,1}
    row_seen::_Table
    owner::_Table
    candidates::_Table
    candidate_count::Int
    node_seen::_Table
    heap::_Table
    heap_size::Int
end

function _heap_push!(column, s)
    heap = column.heap
    k = column.heap_size += 1
    while k > 1 && heap[__shr(k, 1)] > s
        heap[k] = heap[__shr(k, 1)]
        k = __shr(k, 1)
    end
    heap[k] = s
end

function _heap_pop!(column)
    heap = column.heap
    least, moved = heap[1], heap[column.heap_size]
    count = column.heap_size -= 1
    k = 1
    while __add(k, k) <= count
        child = __add(k, k)
        child < count && heap[__add(child, 1)] < heap[child] && (child = __add(child, 1))
        heap[child] < moved || break
        heap[k] = heap[child]
        k = child
    end
    heap[k] = moved
    return least
end

@noinline function _discover_row!(column::_ActiveColumn, i::Int)
    column.row_seen[i] = column.number
    s = column.owner[i]
    if s == 0
        column.candidates[column.candidate_count += 1] = i
    elseif column.node_seen[s] != column.number
        column.node_seen[s] = column.number
        _heap_push!(column, s)
    end
    return nothing
end

function _add_to_row!(column, i, x)
    __store(column.values, __load(column.values, i) + x, i)
    column.row_seen[i] == column.number || _discover_row!(column, i)
    return nothing
end

# Forward substitution with the columns from `first` on of supernode s, on a vector that is in the order of its rows.
@noinline function _supernode_update!(t::Array{T,1}, L::_Supernodes{T}, s::Int, first::Int) where {T}
    values = L.values
    width, height = _node_width(L, s), _node_height(L, s)
    k = first
    p1 = _stepped(__sub(L.first_value[s], 1), __sub(k, 1), height)
    while __add(k, 3) <= width
        p2, p3, p4 = __add(p1, height), _stepped(p1, 2, height), _stepped(p1, 3, height)
        k2, k3, k4 = __add(k, 1), __add(k, 2), __add(k, 3)
        x1 = _at(t, k)
        x2 = _at(t, k2) - _at(values, __add(p1, k2)) * x1
        x3 = _at(t, k3) - _at(values, __add(p1, k3)) * x1 - _at(values, __add(p2, k3)) * x2
        x4 = _at(t, k4) - _at(values, __add(p1, k4)) * x1 - _at(values, __add(p2, k4)) * x2 - _at(values, __add(p3, k4)) * x3
        _put!(t, x2, k2)
        _put!(t, x3, k3)
        _put!(t, x4, k4)
        k = __add(k, 4)
        for i in k:height
            near = _at(values, __add(p1, i)) * x1 + _at(values, __add(p2, i)) * x2
            far = _at(values, __add(p3, i)) * x3 + _at(values, __add(p4, i)) * x4
            _put!(t, _at(t, i) - (near + far), i)
        end
        p1 = __add(p4, height)
    end
    for c in k:width
        x = _at(t, c)
        for i in __add(c, 1):height
            _put!(t, _at(t, i) - _at(values, __add(p1, i)) * x, i)
        end
        p1 = __add(p1, height)
    end
    return nothing
end

# Applies every supernode that reaches the column, and appends the column's part of U. Returns the new count of U's
# entries, and whether the newest supernode took part.
@noinline function _update_column!(column::_ActiveColumn{T}, L::_Supernodes{T}, U, count::Int, t::Array{T,1}) where {T}
    x, rows = column.values, L.rows
    reached_newest = false
    while column.heap_size > 0
        s = _heap_pop!(column)
        width, height = _node_width(L, s), _node_height(L, s)
        before = __sub(L.first_row[s], 1)
        first = 1
        while first <= width && iszero(_at(x, rows[__add(before, first)]))
            first = __add(first, 1)
        end
        first > width && continue
        for k in first:width
            i = rows[__add(before, k)]
            _put!(t, _at(x, i), k)
            _put!(x, zero(T), i)
        end
        for k in __add(width, 1):height
            _put!(t, zero(T), k)
        end
        _supernode_update!(t, L, s, first)
        for k in first:width
            count = _append_entry!(U, count, __add(L.first_column[s], __sub(k, 1)), _at(t, k))
        end
        for k in __add(width, 1):height
            _add_to_row!(column, rows[__add(before, k)], _at(t, k))
        end
        reached_newest = s == L.count
    end
    return count, reached_newest
end

# Among the rows within `threshold` of the largest entry: the preferred one, or else the shortest. 0 if all are zero.
function _choose_pivot(column::_ActiveColumn{T}, preferred, threshold, row_lengths) where {T}
    largest = zero(real(T))
    for k in 1:column.candidate_count
        i = column.candidates[k]
        isnan(_at(column.values, i)) && return i
        largest = max(largest, _pivot_size(_at(column.values, i)))
    end
    best = 0
    best_size = zero(real(T))
    for k in 1:column.candidate_count
        i = column.candidates[k]
        magnitude = _pivot_size(_at(column.values, i))
        (magnitude > 0 && magnitude >= threshold * largest) || continue
        i == preferred && return i
        if best == 0 || row_lengths[i] < row_lengths[best] || (row_lengths[i] == row_lengths[best] && magnitude > best_size)
            best = i
            best_size = magnitude
        end
    end
    return best
end

function _start_supernode!(L::_Supernodes, column)
    s = L.count += 1
    before = L.first_row[s] - 1
    L.rows = _with_room(L.rows, before + column.candidate_count)
    for k in 1:column.candidate_count
        L.rows[before+k] = column.candidates[k]
    end
    L.first_row[s+1] = L.first_row[s] + column.candidate_count
    L.first_column[s+1] = L.first_column[s]
    L.first_value[s+1] = L.first_value[s]
end

# Adds the column, divided by its pivot, to the newest supernode, and leaves the column's values zero.
function _extend_supernode!(L::_Supernodes{T}, column, pivot_row) where {T}
    s = L.count
    width, height = _node_width(L, s), _node_height(L, s)
    before, start = L.first_row[s] - 1, L.first_value[s] - 1
    values = L.values = _with_room(L.values, start + (width + 1) * height)
    from = width + 1
    while L.rows[before+from] != pivot_row
        from += 1
    end
    L.rows[before+from], L.rows[before+width+1] = L.rows[before+width+1], pivot_row
    for c in 0:width-1
        here, there = start + c * height + from, start + c * height + width + 1
        values[here], values[there] = values[there], values[here]
    end
    pivot = column.values[pivot_row]
    offset = start + width * height
    for k in width+1:height
        i = L.rows[__add(before, k)]
        _put!(values, _at(column.values, i) / pivot, __add(offset, k))
        _put!(column.values, zero(T), i)
    end
    L.first_column[s+1] += 1
    _check_entry_count(Int32, start + (width + 1) * height)
    L.first_value[s+1] += height
    column.owner[pivot_row] = s
end

# Factors S[p, q], filling in L, U (its diagonal last in each column) and p. Returns the step at which no
# pivot was left, or 0.
@noinline function _sparse_eliminate!(L::_Supernodes{T}, U, p, S, q, threshold::Float64) where {T}
    n = S.n
    column = _ActiveColumn{T}(0, zeros(T, n), _table(n), _table(n), _table(n), 0, _table(n), _table(n), 0)
    t = Array{T,1}(undef, n)
    row_lengths = _table(n)
    for k in 1:nnz(S)
        row_lengths[_row(S, k)] += 1
    end
    count = 0
    for j in 1:n
        column.number = j
        column.candidate_count = 0
        for k in _stored(S, q[j])
            _add_to_row!(column, _row(S, k), _stored_value(S, k))
        end
        count, reached_newest = _update_column!(column, L, U, count, t)
        row = _choose_pivot(column, q[j], threshold, row_lengths)
        row == 0 && return j
        p[j] = row
        count = _append_entry!(U, count, j, column.values[row])
        _close_column!(U, j, count)
        same_rows = reached_newest && column.candidate_count == _node_height(L, L.count) - _node_width(L, L.count)
        same_rows || _start_supernode!(L, column)
        _extend_supernode!(L, column, row)
    end
    return 0
end

# Overwrites x, which is indexed by the matrix's own rows, with L \ x.
@noinline function _supernodal_solve!(L::_Supernodes{T}, x::Array{T,1}) where {T}
    t = Array{T,1}(undef, length(x))
    for s in 1:L.count
        before = __sub(L.first_row[s], 1)
        for k in 1:_node_height(L, s)
            _put!(t, _at(x, L.rows[__add(before, k)]), k)
        end
        _supernode_update!(t, L, s, 1)
        for k in 1:_node_height(L, s)
            _put!(x, _at(t, k), L.rows[__add(before, k)])
        end
    end
    return nothing
end
