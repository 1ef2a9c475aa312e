# Checking indices, and bringing them to a few forms: an `Int`, or an array of integers or `CartesianIndex`es.

# The number of dimensions that an index stands for.
_span(i) = 1
_span(::Union{CartesianIndex{N},AbstractArray{CartesianIndex{N}},AbstractArray{Bool,N}}) where {N} = N

# The sizes that `M` indices run over. One index is linear, and the first `M` dimensions must hold all the elements.
function _index_space(dims::NTuple{N,Any}, ::Val{M}) where {N,M}
    M == 1 && return (_volume(dims),)
    if M < N
        __require(_volume(_drop(dims, Val{M}())) == 1, "BoundsError",
            "an array of size {} needs {} indices, not {}", dims, N, M)
    end
    return _padded(dims, Val{M}())
end

function _checked_scalars(A::AbstractArray, I::NTuple{M,Any}) where {M}
    J = __map_tuple(_scalar_index, I)
    __bounds(_index_space(size(A), Val{M}()), J)
    return J
end

_scalar_index(i::Union{Signed,Unsigned}) = __convert(Int, i)
function _scalar_index(i::AbstractFloat)
    __require(false, "ArgumentError",
        "invalid index of type {}: an index must be an integer (use ÷ for /, or round(Int, x))",
        __type_name(typeof(i)))
    return 1
end
function _scalar_index(i)
    __require(false, "ArgumentError", "invalid index of type {}: an index must be an integer", __type_name(typeof(i)))
    return 1
end

# For a float that may be an integer which was promoted, as a minimum that started at `Inf` is.
_whole_subscript(i) = i
_whole_subscript(r::AbstractRange{<:AbstractFloat}) = map(_whole_subscript, r)
function _whole_subscript(i::AbstractFloat)
    __require(isinteger(i), "ArgumentError", "invalid index {}: an index must be an integer (use ÷ for /, or round(Int, x))", i)
    return Int(i)
end

function _checked_indices(A::AbstractArray, I::Tuple)
    dims = size(A)
    if _any_true(__map_tuple(_lacks_rank, I))
        return _checked_indices(A, _with_ranks(A, I))
    elseif __fold_tuple((simple, i) -> simple && _is_simple_index(i), true, I)
        return __map_tuple((i, n) -> _checked_index(i, n, dims), I, _index_space(dims, Val{__tuple_length(I)}()))
    else
        return _checked_each(dims, _index_space(dims, Val{__fold_tuple((n, i) -> n + _span(i), 0, I)}()), I...)
    end
end

# In an array made by `CartesianIndex.(Tuple.(rows))`, only the elements know how many coordinates they have.
_lacks_rank(i) = i isa AbstractArray{<:CartesianIndex} && !__is_concrete(eltype(i))

# Such an array stands for the dimensions that the other indices leave.
function _with_ranks(A::AbstractArray, I::Tuple)
    N = ndims(A) - __fold_tuple((n, i) -> _lacks_rank(i) ? n : n + _span(i), 0, I)
    return __map_tuple(i -> _lacks_rank(i) ? _generate_like(x -> _of_rank(x, Val{N}()), CartesianIndex{N}, i) : i, I)
end

function _of_rank(i::CartesianIndex{M}, rank::Val{N}) where {M,N}
    fits = M >= N && _all_true(__map_tuple(k -> k == 1, _drop(i.I, rank)))
    __require(fits, "BoundsError", "an index of {} coordinates cannot stand for {} dimensions", M, N)
    return CartesianIndex{N}(_padded(i.I, rank))
end

_is_simple_index(i) = _span(i) == 1 && !(i isa Union{CartesianIndex,AbstractArray{<:CartesianIndex}})

_checked_each(dims, space) = ()
function _checked_each(dims, space, i, rest...)
    span = Val{_span(i)}()
    own = _take(space, span)
    checked = _is_simple_index(i) ? (_checked_index(i, own[1], dims),) : _checked_block(i, own, dims)
    return (checked..., _checked_each(dims, _drop(space, span), rest...)...)
end

# An index of one dimension, of size `n`, in an array of size `dims`.
_checked_index(::Colon, n, dims) = __construct(_Whole, (n,))
function _checked_index(i, n, dims)
    k = _scalar_index(i)
    __require((1 <= k) & (k <= n), "BoundsError",
        "attempt to access an array of size {} at index {}, outside 1:{}", dims, k, n)
    return k
end
_checked_index(r::_Single, n, dims) = (_checked_index(r.start, n, dims); r)
function _checked_index(r::OrdinalRange{<:Union{Signed,Unsigned}}, n, dims)
    a, b = first(r), r isa UnitRange ? r.stop : last(r)
    inside = r isa AbstractUnitRange ? (1 <= a) & (b <= n) : (1 <= a) & (a <= n) & (1 <= b) & (b <= n)
    __require(isempty(r) | inside, "BoundsError",
        "attempt to access an array of size {} at indices {} to {}, outside 1:{}", dims, a, b, n)
    return r
end
function _checked_index(I::AbstractArray{<:Union{Signed,Unsigned}}, n, dims)
    _each_index((K...) -> _checked_index(_at(I, K...), n, dims), size(I))
    return I
end
_checked_index(I::AbstractArray, n, dims) = _generate_like(i -> _checked_index(_scalar_index(i), n, dims), Int, I)
function _checked_index(mask::AbstractVector{Bool}, n, dims)
    _require_mask(mask, (n,), dims)
    return find(mask)
end

# An index of the dimensions `space`, as a tuple of indices.
_checked_block(i::CartesianIndex, space, dims) = __map_tuple((k, n) -> _checked_index(k, n, dims), i.I, space)
_checked_block(R::CartesianIndices, space, dims) = __map_tuple((r, n) -> _checked_index(r, n, dims), R.indices, space)
function _checked_block(I::AbstractArray{<:CartesianIndex}, space, dims)
    _each_index((K...) -> __bounds(space, _at(I, K...).I), size(I))
    return (I,)
end
function _checked_block(mask::AbstractArray{Bool}, space, dims)
    _require_mask(mask, space, dims)
    return (findall(mask),)
end

_require_mask(mask, space, dims) =
    __require(size(mask) == space, "BoundsError",
        "attempt to access an array of size {} with a mask of size {}", dims, size(mask))

# The size of what checked indices select.
_selected_size(I::Tuple) = __fold_tuple((dims, i) -> (dims..., size(i)...), (), I)

# The coordinates, in the indexed array, of the element `K` of the selection.
_resolve(K::Tuple) = ()
_resolve(K::Tuple, i::Integer, rest...) = (i, _resolve(K, rest...)...)
_resolve(K::Tuple, I::AbstractVector{<:Integer}, rest...) =
    (__convert(Int, _at(I, K[1])), _resolve(_tail(K), rest...)...)
_resolve(K::Tuple, I::AbstractArray{T,N}, rest...) where {T,N} =
    (_components(_at(I, _take(K, Val{N}())...))..., _resolve(_drop(K, Val{N}()), rest...)...)

"""
    checkbounds(A, I...)
    checkbounds(Bool, A, I...)

Throws `BoundsError` unless `A[I...]` is within bounds, or with `Bool` tells whether it is.

```julia
julia> checkbounds(Bool, zeros(2, 2), 1:2, 3)
false
```
"""
function checkbounds(A::AbstractArray, I...)
    _checked_indices(A, I)
    _is_short_cartesian(I) && __require(checkbounds(Bool, A, I...), "BoundsError", "an array of size {} needs a longer CartesianIndex", size(A))
    return nothing
end

# `A[CartesianIndex(k)]` reads element `k`, but to `checkbounds` the index stands for the first dimension alone.
_is_short_cartesian(I) = I isa Tuple{Union{CartesianIndex{1},AbstractArray{CartesianIndex{1}}}}
function checkbounds(::Type{Bool}, A::AbstractArray{T,N}, I...) where {T,N}
    _any_true(__map_tuple(_lacks_rank, I)) && return checkbounds(Bool, A, _with_ranks(A, I)...)
    M = __fold_tuple((n, i) -> n + _span(i), 0, I)
    M == 1 && !_is_short_cartesian(I) && return _are_inside((length(A),), I...)
    return (M >= N || _volume(_drop(size(A), Val{M}())) == 1) && _are_inside(_padded(size(A), Val{M}()), I...)
end

_are_inside(space) = true
_are_inside(space, i, rest...) =
    _is_inside(i, _take(space, Val{_span(i)}())) & _are_inside(_drop(space, Val{_span(i)}()), rest...)

_is_inside(::Colon, space) = true
_is_inside(i::Integer, space) = (1 <= i) & (i <= space[1])
_is_inside(i::CartesianIndex, space) = _are_inside(space, i.I...)
_is_inside(r::_Positions, space) = isempty(r) | (_is_inside(first(r), space) & _is_inside(last(r), space))
_is_inside(I::AbstractArray, space) = all(i -> _is_inside(i, space), I)
_is_inside(mask::AbstractArray{Bool}, space) = size(mask) == space

"""
    checkindex(Bool, axis, index)

Whether an index, or every one in an array of them, lies in the range `axis`.
"""
checkindex(::Type{Bool}, axis::AbstractUnitRange, i) =
    i isa Colon || (i isa AbstractArray{Bool} ? size(i) == size(axis) : issubset(i, axis))
