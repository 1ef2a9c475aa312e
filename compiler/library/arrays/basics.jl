# Sizes, element types and iteration.

"""
    size(A)
    size(A, d)

The dimensions of `A` as a tuple, or the `d`th of them. Dimensions past the last are 1.

```julia
julia> size(zeros(2, 3))
(2, 3)
```
"""
size(A::Array) = __size(A)
function size(A::AbstractArray, d::Integer)
    __require(d >= 1, "ArgumentError", "dimension must be at least 1, got {}", d)
    return _extent(size(A), _index(d))
end

"""
    length(collection)

The number of elements.
"""
length(A::AbstractArray) = _volume(size(A))
length(v::Vector) = __size(v)[1]
isempty(A::AbstractArray) = length(A) == 0

"""
    ndims(A)

The number of dimensions of `A`.
"""
ndims(::AbstractArray{T,N}) where {T,N} = N
ndims(::Type{<:AbstractArray{T,N}}) where {T,N} = N

"""
    eltype(collection)

The type of the elements of a collection, or of a type of collections.

```julia
julia> eltype([1.5, 2])
Float64
```
"""
eltype(::AbstractArray{T}) where {T} = T
eltype(::Type{<:AbstractArray{T}}) where {T} = T
eltype(t::Tuple) = eltype(typeof(t))
eltype(::Type) = Any

"""
    axes(A)
    axes(A, d)

The ranges of valid indices of `A`, or that of dimension `d`.
"""
axes(A::AbstractArray) = __map_tuple(_one_to, size(A))
axes(A::AbstractArray, d::Integer) = _one_to(size(A, d))

"""
    eachindex(A, Bs...)

The indices of `A`: integers where those are fast, else `CartesianIndex`es. Several arrays must have the same indices.
"""
eachindex(A::AbstractArray) = _is_linear(A) ? _one_to(length(A)) : CartesianIndices(A)
eachindex(::IndexLinear, A::AbstractArray) = _one_to(length(A))
eachindex(::IndexCartesian, A::AbstractArray) = CartesianIndices(A)
function eachindex(A::AbstractArray, others::AbstractArray...)
    if _is_linear(A) && _all_true(__map_tuple(_is_linear, others))
        __map_tuple(B -> _require_same_size((length(A),), (length(B),)), others)
        return _one_to(length(A))
    else
        __map_tuple(B -> _require_same_size(size(A), size(B)), others)
        return CartesianIndices(A)
    end
end

# Trailing dimensions of size 1 do not count.
function _require_same_size(a::NTuple{M,Any}, b::NTuple{N,Any}) where {M,N}
    rank = Val{M < N ? N : M}()
    same = _padded(a, rank) == _padded(b, rank)
    __require(same, "DimensionMismatch", "dimensions must match: one array has size {}, the other {}", a, b)
end

"""
    keys(A)

The indices of an array, the keys of a dictionary or the names of a named tuple.
"""
keys(A::AbstractArray) = CartesianIndices(A)
keys(v::AbstractVector) = _one_to(length(v))

"""
    firstindex(A)

The first index of `A`, which `begin` means in brackets.
"""
firstindex(::AbstractArray, d::Integer = 1) = 1

"""
    lastindex(A)
    lastindex(A, d)

The last index of `A`, or of its dimension `d`, which `end` means in brackets.
"""
lastindex(A::AbstractArray) = length(A)
lastindex(A::AbstractArray, d::Integer) = _extent(size(A), d)

"""
    first(collection)
    first(v, n)

The first element, or the first `n` of them.
"""
first(A::AbstractArray) = A[1]
first(A::AbstractArray, n::Integer) = A[1:min(_item_count(n), length(A))]

"""
    last(collection)
    last(v, n)

The last element, or the last `n` of them.
"""
last(A::AbstractArray) = A[length(A)]
last(A::AbstractArray, n::Integer) = A[max(length(A) - _item_count(n), 0)+1:length(A)]

function _item_count(n)
    __require(n >= 0, "ArgumentError", "the number of elements cannot be negative, got {}", n)
    return n
end

"""
    isassigned(A, I...)

Whether `I` is within the bounds of `A` and the element there has been given a value.
"""
function isassigned(A::AbstractArray, I::Integer...)
    checkbounds(Bool, A, I...) || return false
    return A isa Array ? __is_assigned(A, LinearIndices(A)[I...]) : true
end

_is_counted(A::AbstractArray) = _is_linear(A)
_is_counted(v::Vector) = !__is_growable(v)

# The sizes of the loop nest that `for` makes where one count would need divisions, or else `()`.
_nest_size(items) = ()
_nest_size(A::AbstractArray) = _is_native(A) && !_is_linear(A) ? size(A) : ()
_nest_item(A::AbstractArray, I...) = _at(A, I...)

"""
    iterate(items, [state])

The next item and a new state, or `nothing` at the end. A type of your own with this method works in `for` loops,
comprehensions and reductions.
"""
function iterate(A::AbstractArray)
    _is_linear(A) && return iterate(A, 1)
    return isempty(A) ? nothing : iterate(A, __map_tuple(_ -> 1, size(A)))
end
iterate(A::AbstractArray, k::Integer) = k <= length(A) ? (_item(A, k), __add(k, 1)) : nothing
iterate(A::AbstractArray, I::Tuple) = last(I) <= last(size(A)) ? (_at(A, I...), _advance(I, size(A))) : nothing

# A number is also a collection of no dimensions.
size(::Number) = ()
size(::Number, d::Integer) = (__require(d >= 1, "BoundsError", "a number has no dimension {}", d); 1)
axes(::Number) = ()
length(::Number) = 1
ndims(::Union{Number,Type{<:Number}}) = 0
isempty(::Number) = false
eltype(::T) where {T<:Number} = T
eltype(::Type{T}) where {T<:Number} = T
first(x::Number) = x
last(x::Number) = x
firstindex(::Number) = 1
lastindex(::Number) = 1
eachindex(::Number) = _one_to(1)
iterate(x::Number) = (x, nothing)
iterate(::Number, state) = nothing
function getindex(x::Number, I::Integer...)
    __bounds(__map_tuple(_ -> 1, I), __map_tuple(_index, I))
    return x
end

"""
    Base.require_one_based_indexing(arrays...)

Always true: every array starts at 1.
"""
require_one_based_indexing(arrays...) = true
