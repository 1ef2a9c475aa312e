# Sorting, and searching in what is sorted.

_ordering(lt, by, rev) = (a, b) -> rev ? lt(by(b), by(a)) : lt(by(a), by(b))

function _insertion_sort!(before, v, low, high)
    for i in low+1:high
        x = __load(v, i)
        j = i
        while j > low && before(x, __load(v, j - 1))
            __store(v, __load(v, j - 1), j)
            j -= 1
        end
        __store(v, x, j)
    end
end

# Stable. Only the left half of each merge is copied out, so `scratch` needs half the length.
@noinline function _merge_sort!(before, v, scratch, low, high)::Nothing
    if high - low < 16
        _insertion_sort!(before, v, low, high)
        return nothing
    end
    middle = div(low + high, 2)
    _merge_sort!(before, v, scratch, low, middle)
    _merge_sort!(before, v, scratch, middle + 1, high)
    before(__load(v, middle + 1), __load(v, middle)) || return nothing
    count = middle - low + 1
    for k in 1:count
        __store(scratch, __load(v, low + k - 1), k)
    end
    left, right, to = 1, middle + 1, low
    while left <= count
        if right <= high && before(__load(v, right), __load(scratch, left))
            __store(v, __load(v, right), to)
            right += 1
        else
            __store(v, __load(scratch, left), to)
            left += 1
        end
        to += 1
    end
    return nothing
end

function _sort_vector!(v::Vector{T}, lt, by, rev) where {T}
    if T <: _Primitive && __is_concrete(T) && lt === isless && by === identity
        # The engine's sort is slow to start, and where the length is a constant this leaves a loop that a region can hold.
        length(v) <= 25 ? _insertion_sort!(_ordering(lt, by, rev), v, 1, length(v)) : __effect("sortNumbers", Nothing, v, rev)
    else
        _merge_sort!(_ordering(lt, by, rev), v, __alloc(T, (div(length(v) + 1, 2),)), 1, length(v))
    end
    return v
end

_sort_vector!(v, lt, by, rev) = copyto!(v, _sort_vector!(collect(v), lt, by, rev))

function _chosen_dimension(A, dims)
    dims isa Nothing || return dims
    ndims(A) == 1 || __compile_error("this array has more than one dimension", "say which to work along, as in dims=1")
    return 1
end

"""
    sort!(A; dims, by = identity, lt = isless, rev = false)

Sorts an array in place; see `sort`.
"""
function sort!(A::AbstractArray; dims = nothing, lt = isless, by = identity, rev = false, alg = nothing)
    dims isa Nothing && ndims(A) == 1 && return _sort_vector!(A, lt, by, rev)
    d = _chosen_dimension(A, dims)
    __require(d <= ndims(A), "ArgumentError", "the array has no dimension {}", d)
    _each_lane(A, d) do lane
        A[lane] = _sort_vector!(A[lane], lt, by, rev)
    end
    return A
end

"""
    sort(A; dims, by = identity, lt = isless, rev = false)

A sorted copy. Elements are compared by `lt(by(a), by(b))`, equal ones keep their order, and `NaN` goes last.

```julia
julia> sort([3, -1, 2]; by = abs, rev = true)
3-element Vector{Int64}:
  3
  2
 -1
```
"""
sort(A; dims = nothing, lt = isless, by = identity, rev = false, alg = nothing) =
    sort!(collect(A); dims = dims, lt = lt, by = by, rev = rev)

sort(A::AbstractArray, dim::Integer) = sort(A; dims = dim)

"""
    sortperm(A; dims, by = identity, lt = isless, rev = false)

The indices that put `A` in order: `A[sortperm(A)]` is `sort(A)`.

```julia
julia> sortperm([30, 10, 20])
3-element Vector{Int64}:
 2
 3
 1
```
"""
function sortperm(A::AbstractArray; dims = nothing, lt = isless, by = identity, rev = false, alg = nothing)
    # Keys travel with their indices, so that the merges read memory in order.
    keyed = __generate(k -> (by(A[k]), k), (length(A),))
    order = sort!(reshape(keyed, size(A)); dims = dims, lt = lt, by = first, rev = rev)
    return map(last, order)
end

"""
    sortperm!(order, A; by = identity, lt = isless, rev = false)

Like `sortperm`, into an existing array.
"""
function sortperm!(order::AbstractArray, A::AbstractArray; options...)
    _require_same_size(size(order), size(A))
    return copyto!(order, sortperm(A; options...))
end

"""
    sortslices(A; dims, by = identity, lt = isless, rev = false)

A matrix with its rows (`dims = 1`) or columns (`dims = 2`) in lexicographic order.
"""
function sortslices(A::AbstractArray; dims::Integer, lt = isless, by = identity, rev = false)
    __require(1 <= dims <= ndims(A), "ArgumentError", "the array has no dimension {}", dims)
    rest = __ntuple(k -> size(A, k < dims ? k : k + 1), ndims(A) - 1)
    order = sortperm([reshape(_slices_at(A, dims, k:k), rest) for k in 1:size(A, dims)]; lt = lt, by = by, rev = rev)
    return _slices_at(A, dims, order)
end

"""
    partialsort(v, k; by = identity, lt = isless, rev = false)

The element, or the range of elements, that would be at `k` if `v` were sorted.
"""
partialsort(v::AbstractVector, k; options...) = sort(v; options...)[k]

"""
    partialsort!(v, k; by = identity, lt = isless, rev = false)

Like `partialsort`, but reorders `v`.
"""
partialsort!(v::AbstractVector, k; options...) = sort!(v; options...)[k]

"""
    partialsortperm(v, k; by = identity, lt = isless, rev = false)

The indices of the elements that `partialsort` gives.
"""
partialsortperm(v::AbstractVector, k; options...) = sortperm(v; options...)[k]

"""
    partialsortperm!(order, v, k; lt, by, rev)

As `partialsortperm`, with `order` as the work space.
"""
partialsortperm!(order::AbstractVector, v::AbstractVector, k; options...) = sortperm!(order, v; options...)[k]

"""
    issorted(items; by = identity, lt = isless, rev = false)

Whether the items are in order.
"""
function issorted(items; lt = isless, by = identity, rev = false)
    before = _ordering(lt, by, rev)
    # Every step of a range goes the way that its first does.
    v = items isa OrdinalRange && lt === isless && by === identity ? first(items, 2) : _as_array(items)
    for k in 2:length(v)
        before(v[k], v[k-1]) && return false
    end
    return true
end

# How many leading elements `holds` is true of, given that it is true of no later one.
function _partition_point(holds, v)
    low, high = 0, Int(length(v))
    while low < high
        middle = __sub(high, __shr(__sub(high, low), 1))
        if holds(v[middle])
            low = middle
        else
            high = __sub(middle, 1)
        end
    end
    return low
end

"""
    searchsortedfirst(v, x; by = identity, lt = isless, rev = false)

The index of the first element of a sorted vector that is not before `x`, or `length(v) + 1`.

```julia
julia> searchsortedfirst([1, 3, 3, 7], 3)
2
```
"""
function searchsortedfirst(v::AbstractVector, x; lt = isless, by = identity, rev = false)
    before = _ordering(lt, by, rev)
    return _partition_point(y -> before(y, x), v) + 1
end

"""
    searchsortedlast(v, x; by = identity, lt = isless, rev = false)

The index of the last element of a sorted vector that is not after `x`, or 0.
"""
function searchsortedlast(v::AbstractVector, x; lt = isless, by = identity, rev = false)
    before = _ordering(lt, by, rev)
    return _partition_point(y -> !before(x, y), v)
end

"""
    searchsorted(v, x; by = identity, lt = isless, rev = false)

The range of indices at which a sorted vector holds `x`; if it is empty, it starts where `x` would go.
"""
searchsorted(v::AbstractVector, x; options...) = searchsortedfirst(v, x; options...):searchsortedlast(v, x; options...)

"""
    isperm(p)

Whether `p` holds each of `1:length(p)` once.
"""
function isperm(p)
    seen = fill(false, length(p))
    for i in p
        (1 <= i <= length(p) && !seen[i]) || return false
        seen[i] = true
    end
    return true
end

"""
    invperm(p)

The permutation that undoes `p`.
"""
function invperm(p::AbstractVector{T}) where {T}
    __require(isperm(p), "ArgumentError", "the argument is not a permutation")
    inverse = __alloc(T, size(p))
    for k in 1:length(p)
        inverse[p[k]] = k
    end
    return inverse
end

function invperm(p::NTuple{N,Integer}) where {N}
    inverse = invperm(collect(Int, p))
    return __ntuple(k -> inverse[k], N)
end

"""
    permute!(v, p)
    invpermute!(v, p)

Reorders `v` in place, to `v[p]`. `invpermute!` undoes that.
"""
function permute!(v::AbstractVector, p::AbstractVector)
    v[:] = v[p]
    return v
end
invpermute!(v::AbstractVector, p::AbstractVector) = permute!(v, invperm(p))

"""
    insorted(x, v; by, lt, rev)

Whether the sorted `v` holds `x`, by binary search.
"""
insorted(x, v::AbstractVector; options...) = !isempty(searchsorted(v, x; options...))

"""
    QuickSort
    MergeSort
    InsertionSort

Values for the keyword `alg` of `sort`, which changes nothing.
"""
const QuickSort = :QuickSort
const MergeSort = :MergeSort
const InsertionSort = :InsertionSort
