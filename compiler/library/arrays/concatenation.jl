# Joining arrays and scalars. Each block is copied by its own loop nest, so it is computed straight into the result.

_block_size(x) = x isa AbstractArray ? size(x) : ()
_block_type(x) = x isa AbstractArray ? eltype(x) : typeof(x)
_joint_type(::Tuple{}) = Any
_joint_type(blocks::Tuple) = __fold_tuple((T, x) -> promote_type(T, _block_type(x)), _block_type(blocks[1]), blocks)
_joint_rank(blocks::Tuple, ::Val{D}) where {D} =
    Val{__fold_tuple((n, x) -> x isa AbstractArray && ndims(x) > n ? ndims(x) : n, D, blocks)}()

# Copies `block` into `A`, after `offsets` elements in each dimension.
function _place!(A::Array{T,N}, block, offsets) where {T,N}
    _each_index(_block_size(block)) do I...
        x = block isa AbstractArray ? _at(block, I...) : block
        _put!(A, x, __map_tuple((o, i) -> __add(o, i), offsets, _padded(I, Val{N}()))...)
    end
end

_with(t::Tuple, d, x) = __ntuple(k -> k == d ? x : t[k], __tuple_length(t))

# The size of what has the size `dims` once a block of size `own` is added along `d`.
function _extended(dims, own, d)
    __require(_with(dims, d, 0) == _with(own, d, 0), "DimensionMismatch",
        "cannot join sizes {} and {} along dimension {}: the other dimensions must match", dims, own, d)
    return _with(dims, d, dims[d] + own[d])
end

_cat(::Type{T}, ::Val, ::Tuple{}) where {T} = __alloc(T, (0,))
function _cat(::Type{T}, along::Val{D}, blocks::Tuple) where {T,D}
    rank = _joint_rank(blocks, along)
    sizes = __map_tuple(x -> _padded(_block_size(x), rank), blocks)
    A = __alloc(T, __fold_tuple((dims, own) -> _extended(dims, own, D), sizes[1], _tail(sizes)))
    corner = __map_tuple(_ -> 0, size(A))
    __fold_tuple(0, blocks) do offset, block
        _place!(A, block, _with(corner, D, offset))
        __add(offset, _extent(_block_size(block), D))
    end
    return A
end

function _concatenate(along::Val, blocks::Tuple)
    _has_scaling(blocks) && return _concatenate(along, _sized_along(along, blocks))
    return _has_sparse(blocks) ? _sparse_cat(along, blocks...) : _cat(_joint_type(blocks), along, blocks)
end

"""
    cat(d, blocks...)
    cat(blocks...; dims)

Joins arrays and scalars along dimension `d`. With `dims = (1, 2)` the blocks go along the diagonal of a
matrix of zeros.

```julia
julia> size(cat([1 2], [3 4]; dims = 3))
(1, 2, 2)
```
"""
cat(blocks...; dims = nothing) = dims === nothing ? _cat_along(blocks[1], _tail(blocks)) : _cat_along(dims, blocks)

_cat_along(d::Integer, blocks) =
    _with_dimension(along -> _cat_along(along, blocks), d, _next_rank(_joint_rank(blocks, Val{1}())))
_next_rank(::Val{N}) where {N} = Val{N + 1}()

function _cat_along(along::Val{D}, blocks) where {D}
    __require(D >= 1, "ArgumentError", "dimension must be at least 1, got {}", D)
    return _concatenate(Val{D < 1 ? 1 : D}(), blocks)
end

function _cat_along(along::Tuple, blocks)
    foreach(_dimension, along)
    rank = _joint_rank(blocks, Val{__static(__fold_tuple((a, b) -> a < b ? b : a, 1, along))}())
    sizes = __map_tuple(x -> _padded(_block_size(x), rank), blocks)
    steps = __map_tuple(own -> __ntuple(d -> d in along ? own[d] : 0, length(own)), sizes)
    across = sizes[1] .- steps[1]
    __map_tuple((own, step) -> _require_same_size(own .- step, across), sizes, steps)
    A = zeros(_joint_type(blocks), __fold_tuple((a, b) -> a .+ b, across, steps))
    __fold_tuple(across .* 0, __map_tuple(tuple, blocks, steps)) do offsets, (block, step)
        _place!(A, block, offsets)
        offsets .+ step
    end
    return A
end

"""
    vcat(blocks...)

What `[a; b]` calls: joins along the first dimension.

```julia
julia> vcat([1, 2], 3)
3-element Vector{Int64}:
 1
 2
 3
```
"""
vcat(blocks...) = _concatenate(Val{1}(), blocks)

"""
    hcat(blocks...)

What `[a b]` calls: joins along the second dimension.
"""
hcat(blocks...) = _concatenate(Val{2}(), blocks)

_typed_vcat(::Type{T}, blocks...) where {T} = _cat(T, Val{1}(), blocks)
_typed_hcat(::Type{T}, blocks...) where {T} = _cat(T, Val{2}(), blocks)

"""
    hvcat(rows, blocks...)

What `[a b; c d]` calls. `rows` gives the number of blocks in each row, as a tuple or as one number for all.

```julia
julia> hvcat((2, 2), 1, 2, 3, 4)
2×2 Matrix{Int64}:
 1  2
 3  4
```
"""
function hvcat(rows, blocks...)
    _has_scaling(blocks) && return hvcat(rows, _sized_in_rows(rows, blocks)...)
    return _has_sparse(blocks) ? _sparse_hvcat(rows, blocks...) : _typed_hvcat(_joint_type(blocks), rows, blocks...)
end

_row_length(rows::Integer, row) = rows
_row_length(rows::Tuple, row) = __tuple_get(rows, row)

function _typed_hvcat(::Type{T}, rows, blocks...) where {T}
    n = __tuple_length(blocks)
    is_whole = rows isa Integer ? rows > 0 && rem(n, rows) == 0 : all(k -> k > 0, rows) & (sum(rows) == n)
    __require(is_whole, "ArgumentError", "{} blocks cannot be arranged in rows of {}", n, rows)
    rank = _joint_rank(blocks, Val{2}())
    depth = _drop(_padded(_block_size(blocks[1]), rank), Val{2}())
    __map_tuple(x -> _require_same_size(_drop(_padded(_block_size(x), rank), Val{2}()), depth), blocks)
    A = __alloc(T, (_walk_blocks((x, top, left) -> nothing, rows, blocks)..., depth...))
    _walk_blocks((x, top, left) -> _place!(A, x, (top, left, __map_tuple(_ -> 0, depth)...)), rows, blocks)
    return A
end

# Calls `visit(block, top, left)` for each block, checks that they tile a rectangle, and returns its size.
function _walk_blocks(visit, rows, blocks::Tuple)
    final = __fold_tuple((1, 1, 0, 0, 0, 0), blocks) do (row, column, top, left, height, width), block
        m, n = _padded(_block_size(block), Val{2}())
        __require((column == 1) | (m == height), "DimensionMismatch",
            "the blocks of row {} have different heights, {} and {}", row, height, m)
        visit(block, top, left)
        right = __add(left, n)
        is_last = column == _row_length(rows, row)
        __require(!is_last | (row == 1) | (right == width), "DimensionMismatch",
            "row {} has {} columns, but the first has {}", row, right, width)
        is_last ? (__add(row, 1), 1, __add(top, m), 0, 0, right) : (row, __add(column, 1), top, right, m, width)
    end
    return (final[3], final[6])
end

_highest_rank(T) = __is_concrete(T) ? ndims(T) : T <: AbstractVector ? 1 : T <: AbstractVecOrMat ? 2 : 3

# Joins the items of a vector, whose number is only known when the program runs.
function _cat_all(along::Val{D}, blocks::AbstractArray) where {D}
    sample = __return_type(first, typeof(blocks))
    T = sample <: AbstractArray ? (__is_concrete(sample) ? eltype(sample) : _item_type(_Flatten(blocks))) : eltype(blocks)
    rank = Val{sample <: AbstractArray && _highest_rank(sample) > D ? _highest_rank(sample) : D}()
    isempty(blocks) && return __alloc(T, __map_tuple(_ -> 0, _padded((), rank)))
    dims = _with(_padded(_block_size(first(blocks)), rank), D, 0)
    for block in blocks
        dims = _extended(dims, _padded(_block_size(block), rank), D)
    end
    A = __alloc(T, dims)
    offset = 0
    for block in blocks
        _place!(A, block, _with(__map_tuple(_ -> 0, dims), D, offset))
        offset += _extent(_block_size(block), D)
    end
    return A
end

"""
    stack(arrays)
    stack(f, items)

Arrays of one size as the slices of an array with one more dimension.

```julia
julia> stack([[1, 2], [3, 4]])
2×2 Matrix{Int64}:
 1  3
 2  4
```
"""
function stack(items; dims = nothing)
    blocks = map(_as_array, _nonempty(_as_array(items)))
    inner = size(first(blocks))
    A = _cat_all(Val{length(inner) + 1}(), blocks)
    dims === nothing && return reshape(A, inner..., size(blocks)...)
    __require(1 <= dims <= ndims(A), "ArgumentError", "cannot stack items of {} dimensions along dimension {}", length(inner), dims)
    return permutedims(A, __ntuple(d -> d == dims ? ndims(A) : d < dims ? d : d - 1, ndims(A)))
end
stack(f, items; dims = nothing) = stack(map(f, items); dims)
