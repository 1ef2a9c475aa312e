# Reductions along some of an array's dimensions.

# Dimensions, where the older spelling passes them by position.
const _Region = Union{Integer,Tuple,AbstractVector{<:Integer}}

_is_reduced(d, region) = region isa Integer ? d == region : d in region

# The size of the result, and that of the slice which gives one element of it.
function _split_size(A::AbstractArray{T,N}, region) where {T,N}
    __require(all(d -> d >= 1, region isa Integer ? (region,) : region), "ArgumentError",
        "dimensions to reduce must be at least 1")
    dims = size(A)
    kept = __ntuple(d -> _is_reduced(d, region) ? 1 : dims[d], N)
    return kept, __ntuple(d -> _is_reduced(d, region) ? dims[d] : 1, N)
end

# The array of `f` of each slice.
function _map_slices(f, A::AbstractArray, region)
    kept, slice = _split_size(A, region)
    return __generate((I...) -> f(_subarray(A, __map_tuple((i, n) -> i:i+n-1, I, slice))), kept)
end

# The indices `I` with 1 in the dimensions where `sizes` has 1.
_collapse(I::Tuple, sizes::Tuple) = __map_tuple((i, n) -> __min(i, n), I, sizes)

# Folds the slices of `A` into `R`, column by column as they lie in memory.
function _fold_columns!(step, R::Array{T,N}, A::AbstractArray, region) where {T,N}
    N == 0 && return _put!(R, step(__load(R), _at(A)))
    m = size(A)[1]
    _each_index(_tail(size(A))) do J...
        K = _collapse(J, _tail(size(R)))
        if _is_reduced(1, region)
            _put!(R, _fold_index((state, i) -> step(state, _at(A, i, J...)), __load(R, 1, K...), (m,)), 1, K...)
        else
            for i in 1:m
                _put!(R, step(__load(R, i, K...), _at(A, i, J...)), i, K...)
            end
        end
    end
end

# A fold over everything if `region` is `:`, else along those dimensions.
_fold_along(step, start, items, region) =
    region isa Colon ? _fold(step, start, items) : _fold_slices(step, start, items, region)

function _fold_slices(step, start, A::AbstractArray{T}, region) where {T}
    R = _filled(promote_type(typeof(start), __return_type(step, typeof(start), T)), start, _split_size(A, region)[1])
    _fold_columns!(step, R, A, region)
    return R
end

# `reduction` along the dimensions in which `R` has size 1. Dimension `N + 1` stands for none.
function _reduce_into!(reduction, R::AbstractArray, A::AbstractArray{T,N}) where {T,N}
    _require_fit(size(R), size(A))
    return _replace!(R, reduction(A; dims = __ntuple(d -> size(R, d) == 1 ? d : N + 1, N)))
end

"""
    any!([f,] R, A)
    all!([f,] R, A)
    count!([f,] R, A)
    extrema!([f,] R, A)

Reduces `A` along the dimensions in which `R` has size 1, and writes the result to `R`.

```julia
julia> count!([0 0], [true false; true true])
1×2 Matrix{Int64}:
 2  1
```
"""
any!(R::AbstractArray, A::AbstractArray) = _reduce_into!(any, R, A)
all!(R::AbstractArray, A::AbstractArray) = _reduce_into!(all, R, A)
count!(R::AbstractArray, A::AbstractArray) = _reduce_into!(count, R, A)
extrema!(R::AbstractArray, A::AbstractArray) = _reduce_into!(extrema, R, A)
any!(f, R::AbstractArray, A::AbstractArray) = any!(R, map(f, A))
all!(f, R::AbstractArray, A::AbstractArray) = all!(R, map(f, A))
count!(f, R::AbstractArray, A::AbstractArray) = count!(R, map(f, A))
extrema!(f, R::AbstractArray, A::AbstractArray) = extrema!(R, map(f, A))
sum!(f, R::AbstractArray, A::AbstractArray) = sum!(R, map(f, A))
prod!(f, R::AbstractArray, A::AbstractArray) = prod!(R, map(f, A))

"""
    findmax!(values, places, A)
    findmin!(values, places, A)

`findmax` or `findmin` along the dimensions in which the two destinations have size 1.
"""
findmax!(values::AbstractArray, places::AbstractArray, A::AbstractArray) = _find_into!(findmax, values, places, A)
findmin!(values::AbstractArray, places::AbstractArray, A::AbstractArray) = _find_into!(findmin, values, places, A)

function _find_into!(find, values, places, A)
    _require_same_size(size(values), size(places))
    _reduce_into!((X; dims) -> find(X; dims)[2], places, A)
    return _replace!(values, A[places]), places
end
