# Operations along one dimension of an array.

function _dimension(d)
    __require(d >= 1, "ArgumentError", "a dimension must be 1 or more, but is {}", d)
    return Int(d)
end

# How far apart neighbours along dimension `d` are, in linear indices.
_spacing(dims, d) = __fold_tuple(*, 1, __ntuple(k -> k < d ? dims[k] : 1, length(dims)))

# Calls `f` with the linear indices of each line of elements along dimension `dim`.
function _each_lane(f, A, dim)
    d = _dimension(dim)
    isempty(A) && return nothing
    spacing, n = _spacing(size(A), d), size(A, d)
    for block in 0:spacing*n:length(A)-1, i in 1:spacing
        f(block+i:spacing:block+i+spacing*(n-1))
    end
end

"""
    reverse(A; dims = :)
    reverse(v, start, stop)

A copy with the order reversed, along some dimensions or all, or between two indices.

```julia
julia> reverse([1 2; 3 4]; dims = 2)
2×2 Matrix{Int64}:
 2  1
 4  3
```
"""
function reverse(A::AbstractArray{T,N}; dims = Colon()) where {T,N}
    sizes = size(A)
    if !(dims isa Colon)
        __require(all(d -> 1 <= d <= N, dims), "ArgumentError", "the array has only {} dimensions to reverse", N)
        __require(count(d -> d in dims, 1:N) == length(dims), "ArgumentError", "a dimension to reverse is named twice")
    end
    flipped = __ntuple(d -> dims isa Colon || d in dims, N)
    source(i, n, flip) = flip ? n - i + 1 : i
    return __generate((I...) -> _at(A, __map_tuple(source, I, sizes, flipped)...), T, sizes)
end

reverse(v::AbstractVector, start::Integer, stop::Integer = length(v)) = reverse!(collect(v), start, stop)
reverse(items::_Lazy) = reverse(collect(items))

"""
    flipdim(A, d)
    flipud(A)
    fliplr(A)

Old spellings of `reverse(A; dims = d)`, and of that for dimensions 1 and 2.
"""
flipdim(A::AbstractArray, dim::Integer) = reverse(A; dims = dim)
flipud(A::AbstractArray) = reverse(A; dims = 1)
fliplr(A::AbstractArray) = reverse(A; dims = 2)

"""
    reverse!(A; dims = :)
    reverse!(v, start, stop)

Like `reverse`, in place.
"""
function reverse!(A::AbstractArray; dims = Colon())
    dims isa Colon && return _reverse_between!(A, 1, length(A))
    return copyto!(A, reverse(A; dims = dims))
end

reverse!(v::AbstractVector, start::Integer, stop::Integer = length(v)) = _reverse_between!(v, Int(start), Int(stop))

function _reverse_between!(A, start, stop)
    start < stop && checkbounds(A, start:stop)
    for k in 0:div(stop - start + 1, 2)-1
        A[start+k], A[stop-k] = A[stop-k], A[start+k]
    end
    return A
end

"""
    rotl90(A, [times])

A matrix turned a quarter to the left.
"""
rotl90(A::AbstractMatrix) = reverse(permutedims(A); dims = 1)
rotl90(A::AbstractMatrix, k::Integer) = _quarter_turns(A, Int(mod(k, 4)))

"""
    rotr90(A, [times])

A matrix turned a quarter to the right.
"""
rotr90(A::AbstractMatrix) = reverse(permutedims(A); dims = 2)
rotr90(A::AbstractMatrix, k::Integer) = rotl90(A, 4 - mod(k, 4))

"""
    rot180(A, [times])

A matrix turned halfway round.
"""
rot180(A::AbstractMatrix) = reverse(A)
rot180(A::AbstractMatrix, k::Integer) = _quarter_turns(A, isodd(k) ? 2 : 0)

_quarter_turns(A, k) = k == 0 ? collect(A) : k == 1 ? rotl90(A) : k == 2 ? rot180(A) : rotr90(A)

"""
    circshift(A, shifts)

A copy with the elements moved along each dimension by its shift; those that fall off the end come back at the start.

```julia
julia> circshift([1, 2, 3], 1)
3-element Vector{Int64}:
 3
 1
 2
```
"""
function circshift(A::AbstractArray{T,N}, shifts) where {T,N}
    sizes = size(A)
    moves = __ntuple(d -> d <= length(shifts) ? mod(Int(shifts[min(d, length(shifts))]), max(sizes[d], 1)) : 0, N)
    source(i, n, by) = i > by ? i - by : i - by + n
    return __generate((I...) -> _at(A, __map_tuple(source, I, sizes, moves)...), T, sizes)
end

"""
    circshift!(destination, A, shifts)
    circshift!(v, shift)

Like `circshift`, into an existing array.
"""
function circshift!(destination::AbstractArray, A::AbstractArray, shifts)
    _require_same_size(size(destination), size(A))
    destination .= circshift(A, shifts)
    return destination
end

circshift!(A::AbstractArray, shifts::Union{Integer,Tuple}) = circshift!(A, A, shifts)

"""
    diff(A; dims)

The differences between neighbours: `A[i+1] - A[i]`.

```julia
julia> diff([1, 4, 9])
2-element Vector{Int64}:
 3
 5
```
"""
function diff(A::AbstractArray{T,N}; dims = nothing) where {T,N}
    d = _chosen_dimension(A, dims)
    __require(1 <= d <= N, "ArgumentError", "the array has no dimension {}", d)
    steps = __ntuple(k -> N == 1 || k == d ? 1 : 0, N)
    sizes = __map_tuple((n, by) -> max(n - by, 0), size(A), steps)
    return __generate((I...) -> _at(A, __map_tuple(+, I, steps)...) - _at(A, I...), sizes)
end

diff(A::AbstractArray, dim::Integer) = diff(A; dims = dim)

# The linear index, in an array of `sizes`, of element `k` of slice `j`. A slice spans the dimensions marked `inside`.
function _slice_index(sizes, inside, k, j)
    index, spacing, within, among = 1, 1, k - 1, j - 1
    for d in 1:length(sizes)
        if inside[d]
            index += spacing * rem(within, sizes[d])
            within = div(within, sizes[d])
        else
            index += spacing * rem(among, sizes[d])
            among = div(among, sizes[d])
        end
        spacing *= sizes[d]
    end
    return index
end

"""
    mapslices(f, A; dims)

Calls `f` on a copy of each slice that spans the dimensions `dims`, and puts the results together along the others.

```julia
julia> mapslices(sum, [1 2; 3 4]; dims = 1)
1×2 Matrix{Int64}:
 4  6
```
"""
function mapslices(f, A::AbstractArray{T,N}; dims) where {T,N}
    spanned = dims isa Integer ? (dims,) : dims
    spanned isa Tuple || __compile_error("the length of dims must be known", "write a tuple, as in dims=(1, 2)")
    foreach(_dimension, spanned)
    sizes = size(A)
    inside = __ntuple(d -> d in spanned, N)
    ordered = sort(collect(spanned))
    slice_sizes = __ntuple(k -> size(A, ordered[k]), length(spanned))
    slice(j) = reshape(T[A[_slice_index(sizes, inside, k, j)] for k in 1:prod(slice_sizes)], slice_sizes)
    results = [f(slice(j)) for j in 1:prod(__ntuple(d -> inside[d] ? 1 : sizes[d], N))]
    return _join_slices(results, sizes, inside)
end

_join_slices(results, sizes, inside) = reshape(results, __map_tuple((n, spans) -> spans ? 1 : n, sizes, inside))

function _join_slices(results::Vector{<:AbstractArray{T}}, sizes, inside) where {T}
    _require_elements(results)
    model = results[1]
    joined_sizes = __ntuple(d -> inside[d] ? size(model, count(k -> inside[k], 1:d)) : sizes[d], length(sizes))
    joined = __alloc(T, joined_sizes)
    fits = length(joined) == length(model) * length(results)
    __require(fits, "DimensionMismatch", "a result of size {} has more dimensions than its slice", size(model))
    for (j, result) in enumerate(results)
        _require_same_size(size(model), size(result))
        for k in 1:length(result)
            joined[_slice_index(joined_sizes, inside, k, j)] = result[k]
        end
    end
    return joined
end
