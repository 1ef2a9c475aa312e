"""
    AbstractSparseMatrix{Tv,Ti}

The supertype of `SparseMatrixCSC`.
"""
abstract type AbstractSparseMatrix{Tv,Ti} <: AbstractArray{Tv,2} end

"""
    AbstractSparseArray{Tv,Ti}

The same as `AbstractSparseMatrix`, since only matrices are stored sparsely.
"""
const AbstractSparseArray = AbstractSparseMatrix

"""
    SparseMatrixCSC(m, n, colptr, rowval, nzval)

An `m`×`n` matrix in compressed sparse columns: column `j` has the values `nzval[k]` in the rows `rowval[k]`, for `k` in
`colptr[j]:colptr[j+1]-1`. The rows of a column must increase. `sparse` is the usual way to make one.
"""
mutable struct SparseMatrixCSC{Tv,Ti<:Integer} <: AbstractSparseMatrix{Tv,Ti}
    m::Int
    n::Int
    colptr::Array{Ti,1}
    rowval::Array{Ti,1}
    nzval::Array{Tv,1}

    function SparseMatrixCSC{Tv,Ti}(m::Integer, n::Integer, colptr, rowval, nzval) where {Tv,Ti}
        return _check_structure(new{Tv,Ti}(m, n, colptr, rowval, nzval))
    end
end

function SparseMatrixCSC(m::Integer, n::Integer, colptr::AbstractVector{Ti}, rowval::AbstractVector, nzval::AbstractVector{Tv}) where {Tv,Ti}
    return SparseMatrixCSC{Tv,Ti}(m, n, colptr, rowval, nzval)
end

@noinline function _check_structure(S::SparseMatrixCSC{Tv,Ti}) where {Tv,Ti}
    _check_sparse_size(Ti, S.m, S.n)
    __require(length(S.colptr) == S.n + 1, "ArgumentError", "colptr needs {} elements, but has {}", S.n + 1, length(S.colptr))
    __require(S.colptr[1] == 1, "ArgumentError", "colptr must start with 1")
    for j in 1:S.n
        __require(S.colptr[j] <= S.colptr[j+1], "ArgumentError", "colptr decreases after column {}", j)
    end
    __require(length(S.rowval) == length(S.nzval) == nnz(S), "ArgumentError", "by colptr, rowval and nzval need {} elements", nnz(S))
    for j in 1:S.n
        above = 0
        for k in _stored(S, j)
            i = _row(S, k)
            __require(above < i <= S.m, "ArgumentError", "the rows of column {} must increase within 1:{}", j, S.m)
            above = i
        end
    end
    return S
end

_fits_index(::Type{Ti}, count) where {Ti} = Ti === Int64 || Ti === UInt64 || count <= typemax(Ti)

function _check_sparse_size(::Type{Ti}, m, n) where {Ti}
    __require(m >= 0 && n >= 0, "ArgumentError", "invalid dimensions ({}, {}) for a sparse matrix", m, n)
    __require(_fits_index(Ti, max(m, n)), "ArgumentError", "dimensions ({}, {}) are too large for the index type", m, n)
end

size(S::SparseMatrixCSC) = (S.m, S.n)
_is_native(::SparseMatrixCSC) = true

# Unchecked access to the structure, always as `Int`.
_index_at(v, k) = __convert(Int, __load(v, k))
_put_index!(v::Array{Ti,1}, x, k) where {Ti} = __store(v, __convert(Ti, x), k)
# The mask changes nothing, but shows the compiler that a loop over a column counts in 32 bits.
_column_start(colptr, j) = __and(_index_at(colptr, j), 2147483647)
_column_span(colptr, j) = UnitRange{Int}(_column_start(colptr, j), __sub(_column_start(colptr, __add(j, 1)), 1))
_stored(S::SparseMatrixCSC, j) = _column_span(S.colptr, j)
_row(S::SparseMatrixCSC, k) = _index_at(S.rowval, k)
_stored_value(S::SparseMatrixCSC, k) = __load(S.nzval, k)

# The position of the first entry of column j that is not above row i.
function _seek_row(S::SparseMatrixCSC, i, j)
    low = _index_at(S.colptr, j)
    high = _index_at(S.colptr, __add(j, 1))
    while low < high
        middle = __add(low, __shr(__sub(high, low), 1))
        if _row(S, middle) < i
            low = __add(middle, 1)
        else
            high = middle
        end
    end
    return low
end

_holds_row(S::SparseMatrixCSC, k, i, j) = k < _index_at(S.colptr, __add(j, 1)) && _row(S, k) == i

function _at(S::SparseMatrixCSC{Tv}, i, j) where {Tv}
    k = _seek_row(S, i, j)
    return _holds_row(S, k, i, j) ? _stored_value(S, k) : zero(Tv)
end

# A result is built column by column: `_sparse_with_room`, then `_append_entry!` and `_close_column!`, then `_trimmed!`.
@noinline function _sparse_with_room(::Type{Tv}, ::Type{Ti}, m, n, room) where {Tv,Ti}
    _check_sparse_size(Ti, m, n)
    _check_entry_count(Ti, room)
    colptr = fill(one(Ti), n + 1)
    return __construct(SparseMatrixCSC{Tv,Ti}, (Int(m), Int(n), colptr, Array{Ti,1}(undef, room), Array{Tv,1}(undef, room)))
end

function _check_entry_count(::Type{Ti}, count) where {Ti}
    __require(_fits_index(Ti, count + 1), "ArgumentError", "{} entries are too many for the index type", count)
end

# A copy of v's first elements in a vector of another length.
@noinline function _with_length(v::Array{T,1}, count::Int) where {T}
    result = Array{T,1}(undef, count)
    for k in 1:min(count, length(v))
        __store(result, __load(v, k), k)
    end
    return result
end

_with_room(v, needed) = needed <= length(v) ? v : _with_length(v, max(needed, 2 * length(v)))

@noinline function _set_room!(S::SparseMatrixCSC, room::Int)
    S.rowval = _with_length(S.rowval, room)
    S.nzval = _with_length(S.nzval, room)
    return nothing
end

# Takes and returns the number of entries so far.
function _append_entry!(S::SparseMatrixCSC{Tv}, count, i, x) where {Tv}
    k = __add(count, 1)
    k > length(S.rowval) && _set_room!(S, 2k)
    _put_index!(S.rowval, i, k)
    __store(S.nzval, convert(Tv, x), k)
    return k
end

_append_nonzero!(S, count, i, x) = iszero(x) ? count : _append_entry!(S, count, i, x)

function _close_column!(S::SparseMatrixCSC{Tv,Ti}, j, count) where {Tv,Ti}
    _check_entry_count(Ti, count)
    _put_index!(S.colptr, __add(count, 1), __add(j, 1))
end

@noinline function _trimmed!(S::SparseMatrixCSC)
    length(S.rowval) == nnz(S) || _set_room!(S, nnz(S))
    return S
end

function _replace_contents!(S::SparseMatrixCSC, source::SparseMatrixCSC)
    colptr, rowval, nzval = source.colptr, source.rowval, source.nzval
    S.nzval = nzval
    S.rowval = rowval
    S.colptr = colptr
    return S
end

# The same structure, with `f` of each stored value.
@noinline function _map_stored(f, ::Type{Tv}, ::Type{Ti}, S::SparseMatrixCSC) where {Tv,Ti}
    _check_sparse_size(Ti, S.m, S.n)
    colptr = __generate(j -> _at(S.colptr, j), Ti, (S.n + 1,))
    rowval = __generate(k -> _at(S.rowval, k), Ti, (nnz(S),))
    nzval = __generate(k -> f(_stored_value(S, k)), Tv, (nnz(S),))
    return __construct(SparseMatrixCSC{Tv,Ti}, (S.m, S.n, colptr, rowval, nzval))
end

# The entries for which `keep(i, j, x)` holds.
@noinline function _filter_entries(keep, S::SparseMatrixCSC{Tv,Ti}) where {Tv,Ti}
    result = _sparse_with_room(Tv, Ti, S.m, S.n, nnz(S))
    count = 0
    for j in 1:S.n
        for k in _stored(S, j)
            i, x = _row(S, k), _stored_value(S, k)
            keep(i, j, x) && (count = _append_entry!(result, count, i, x))
        end
        _close_column!(result, j, count)
    end
    return _trimmed!(result)
end

# Sets colptr[j + 1] to the start of column j, for entries bound for the given columns. `_drop_in!` then moves each
# to the column's end, where it belongs.
function _plan_columns!(colptr, columns, count)
    fill!(colptr, 0)
    for k in 1:count
        slot = __add(Int(_at(columns, k)), 1)
        _put_index!(colptr, __add(_index_at(colptr, slot), 1), slot)
    end
    _starts_from_counts!(colptr)
end

function _starts_from_counts!(colptr)
    start = 1
    for slot in 1:length(colptr)
        entries = _index_at(colptr, slot)
        _put_index!(colptr, start, slot)
        start = __add(start, entries)
    end
end

function _drop_in!(S::SparseMatrixCSC{Tv}, i, j, x) where {Tv}
    slot = __add(j, 1)
    k = _index_at(S.colptr, slot)
    _put_index!(S.colptr, __add(k, 1), slot)
    _put_index!(S.rowval, i, k)
    __store(S.nzval, convert(Tv, x), k)
end

# Its rows come out sorted even where those of S are not.
@noinline function _transposed(S::SparseMatrixCSC{Tv,Ti}, conjugate::Bool) where {Tv,Ti}
    result = _sparse_with_room(Tv, Ti, S.n, S.m, nnz(S))
    _plan_columns!(result.colptr, S.rowval, nnz(S))
    for j in 1:S.n, k in _stored(S, j)
        x = _stored_value(S, k)
        _drop_in!(result, j, _row(S, k), Tv <: Complex && conjugate ? conj(x) : x)
    end
    return result
end

# A stable sort of each column. Insertion suits short or nearly sorted columns; once it has had its share of time, two
# transpositions finish the job in linear time.
@noinline function _sort_rows!(S::SparseMatrixCSC)
    rowval, nzval = S.rowval, S.nzval
    moves_left = 8 * nnz(S) + S.m
    for j in 1:S.n
        entries = _stored(S, j)
        for k in entries
            i, x = _index_at(rowval, k), __load(nzval, k)
            to = k
            while to > entries.start && _index_at(rowval, __sub(to, 1)) > i
                __store(rowval, __load(rowval, __sub(to, 1)), to)
                __store(nzval, __load(nzval, __sub(to, 1)), to)
                to = __sub(to, 1)
            end
            _put_index!(rowval, i, to)
            __store(nzval, x, to)
            moves_left = __sub(moves_left, __sub(k, to))
            moves_left < 0 && return _replace_contents!(S, _transposed(_transposed(S, false), false))
        end
    end
    return S
end

# The work space of the factorisation: `Int32`s that read as `Int`s, with no checks.
struct _Table
    data::Array{Int32,1}
end

@noinline _table(n::Int) = _Table(zeros(Int32, n))
length(table::_Table) = length(table.data)
getindex(table::_Table, k) = _index_at(table.data, k)
setindex!(table::_Table, x, k) = _put_index!(table.data, x, k)
_with_room(table::_Table, needed) = _Table(_with_room(table.data, needed))
