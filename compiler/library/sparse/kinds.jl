# The matrices that count as sparse, and how each becomes compressed columns.

const _SparseOrFlipped = Union{SparseMatrixCSC,Adjoint{<:Any,<:SparseMatrixCSC},Transpose{<:Any,<:SparseMatrixCSC}}
const _SparseBlock = SubArray{<:Any,2,<:SparseMatrixCSC,<:Tuple{AbstractVector,AbstractVector}}
const _SparseTriangle = _Triangular{<:Any,<:_SparseOrFlipped}
const _Sparse = Union{_SparseOrFlipped,_SparseBlock,_SparseTriangle,_Mirrored{<:Any,<:_SparseOrFlipped}}

_is_sparse(::_Sparse) = true

"""
    issparse(A)

Whether `A` is a sparse matrix, or a transpose, a triangle or a rectangular view of one.
"""
issparse(A) = _is_sparse(A)

# A `SparseMatrixCSC` is returned as it is, so the result is only to be read.
_csc(S::SparseMatrixCSC) = S
_csc(A::_Flipped{<:Any,<:SparseMatrixCSC}) = _transposed(A.parent, A isa Adjoint)
_csc(V::_SparseBlock) = _gather(V.parent, V.indices)
_csc(x::Number) = _csc(fill(x, 1, 1))

function _csc(A::_SparseTriangle)
    triangle = _filter_entries((i, j, x) -> _reads_data(A, i, j), _csc(A.data))
    return _is_unit(A) ? triangle + I : triangle
end

function _csc(A::_Mirrored{T,<:_SparseOrFlipped}) where {T}
    S = _csc(A.data)
    half = _filter_entries((i, j, x) -> i != j && _reads_data(A, i, j), S)
    return _overlaid(_overlaid(half, _transposed(half, A isa Hermitian)), _csc(Diagonal(diag(A))))
end

@noinline function _csc(A::AbstractVecOrMat{T}) where {T}
    m, n = size(A, 1), size(A, 2)
    S = _sparse_with_room(T, Int32, m, n, max(m, n))
    count = 0
    for j in 1:n
        for i in (A isa _Banded ? (max(1, j - 1):min(m, j + 1)) : (1:m))
            count = _append_nonzero!(S, count, i, _read(A, (i, j)))
        end
        _close_column!(S, j, count)
    end
    return _trimmed!(S)
end

_index_type(::SparseMatrixCSC{Tv,Ti}) where {Tv,Ti} = Ti
_index_type(A) = _is_sparse(A) ? _index_type(parent(A)) : Int32

_converted(::Type{Tv}, ::Type{Ti}, A) where {Tv,Ti} = _map_stored(identity, Tv, Ti, _csc(A))

SparseMatrixCSC{Tv,Ti}(A::AbstractMatrix) where {Tv,Ti} = _converted(Tv, Ti, A)
SparseMatrixCSC{Tv}(A::AbstractMatrix) where {Tv} = _converted(Tv, _index_type(A), A)
SparseMatrixCSC(A::AbstractMatrix) = sparse(A)
convert(::Type{T}, A::AbstractMatrix) where {T<:SparseMatrixCSC} = A isa T ? A : T(A)

copy(A::_Sparse) = sparse(A)
zero(A::_Sparse) = _sparse_with_room(eltype(A), _index_type(A), size(A, 1), size(A, 2), 0)
one(A::_Sparse) = _converted(eltype(A), _index_type(A), speye(eltype(A), _square_size(A)))
permutedims(A::_Sparse) = _transposed(_csc(A), false)

function similar(A::_Sparse, ::Type{T}, dims::Tuple{Integer,Integer}) where {T}
    dims == size(A) && return _map_stored(x -> zero(T), T, _index_type(A), _csc(A))
    return _sparse_with_room(T, _index_type(A), dims[1], dims[2], 0)
end

@noinline function _copy_as(::Type{T}, A::_Sparse) where {T}
    dense = _filled(T, zero(eltype(A)), size(A))
    _each_stored((i, j, x) -> _put!(dense, x, i, j), _csc(A))
    return dense
end

function _each_stored(f, S::SparseMatrixCSC)
    for j in 1:S.n, k in _stored(S, j)
        f(_row(S, k), j, _stored_value(S, k))
    end
end

"""
    full(A)
    dense(A)

`A` as a dense array.
"""
full(A::AbstractArray) = A isa Array ? A : _copy_as(eltype(A), A)
dense(A::AbstractArray) = full(A)

nnz(S::SparseMatrixCSC) = __sub(_index_at(S.colptr, __add(S.n, 1)), 1)
nnz(A::_Sparse) = nnz(_csc(A))

# A transpose answers for the fields of the matrix it stands for.
_property(A::_Flipped{<:Any,<:SparseMatrixCSC}, ::Val{Name}) where {Name} = getfield(_csc(A), Name)

"""
    nonzeros(S)

The vector of the stored values of a sparse matrix. Writing to it changes the matrix.
"""
nonzeros(S::SparseMatrixCSC) = S.nzval

"""
    rowvals(S)

The vector of the rows of the stored values of a sparse matrix.
"""
rowvals(S::SparseMatrixCSC) = S.rowval

"""
    nzrange(S, j)

The positions in `nonzeros(S)` and `rowvals(S)` that belong to column `j`.
"""
function nzrange(S::SparseMatrixCSC, j::Integer)
    __bounds((S.n,), (_index(j),))
    return _stored(S, _index(j))
end

"""
    findnz(A)
    find_nzs(A)
    findn_nzs(A)

The rows, columns and values of the stored entries of a matrix, column by column: the arguments for `sparse`.

```julia
julia> findnz(sparse([0 5; 7 0]))
([2, 1], [1, 2], [7, 5])
```
"""
function findnz(A::AbstractMatrix)
    S = _csc(A)
    columns = Array{Int,1}(undef, nnz(S))
    for j in 1:S.n, k in _stored(S, j)
        __store(columns, j, k)
    end
    return __generate(k -> _row(S, k), Int, size(columns)), columns, copy(S.nzval)
end
find_nzs(A::AbstractMatrix) = findnz(A)
findn_nzs(A::AbstractMatrix) = findnz(A)

"""
    findn(A)

The rows and the columns that `findnz` gives. At any other rank, the coordinates of the nonzeros: a vector for each
dimension.
"""
function findn(A::AbstractArray{T,N}) where {T,N}
    places = find(!iszero, A)
    return __ntuple(d -> map(k -> _cartesian(size(A), k)[d], places), N)
end

function findn(A::AbstractMatrix)
    rows, columns = findnz(A)
    return rows, columns
end

"""
    dropzeros(S)

`S` without its stored zeros. `dropzeros!` works in place.
"""
dropzeros(A::_Sparse) = _filter_entries((i, j, x) -> !iszero(x), _csc(A))
dropzeros!(S::SparseMatrixCSC) = _replace_contents!(S, dropzeros(S))

"""
    droptol!(S, tol)

Remove the entries of `S` whose magnitude is `tol` or less.
"""
droptol!(S::SparseMatrixCSC, tol::Real) = _replace_contents!(S, _filter_entries((i, j, x) -> !(abs(x) <= tol), S))
