# Products, extremes and counts.

"""
    prod(items; dims, init)
    prod(f, items; dims, init)
    prod(A, dims)

The product of the items, or of `f` of them. Small integers are multiplied as 64-bit ones.

```julia
julia> prod(1:5)
120
```
"""
prod(items; dims = :, init = _NoInit()) = _prod(identity, items, dims, init)
prod(f, items; dims = :, init = _NoInit()) = _prod(f, items, dims, init)
prod(A::AbstractArray, dims::_Region) = _prod(identity, A, dims, _NoInit())

function _prod(f, items, dims, init)
    T = _mapped_type(f, items)
    if T === Bool && init isa _NoInit
        return _fold_along((p, x) -> p & f(x), true, items, dims)
    elseif _is_ordered_type(T)
        return _fold_along((p, x) -> p * _widened(f(x)), init isa _NoInit ? _widened(one(T)) : init, items, dims)
    else
        return _mapreduce(f, _multiply_widened, items, dims, init)
    end
end

_is_ordered_type(::Type{T}) where {T} = _is_integer_type(T) || T === Float64 || T === Float32

# A start that any value of type `T` replaces under `op`. The narrow Int64 ends long before `typemin`.
function _weakest(op, ::Type{T}) where {T}
    if _is_narrow(T)
        return op === max ? -9007199254740991 : 9007199254740991
    else
        return op === max ? typemin(T) : typemax(T)
    end
end

function _extreme(f, op, items, dims, init)
    T = _mapped_type(f, items)
    if !_is_ordered_type(T)
        return dims isa Colon ? _mapfoldl(f, op, items, init) : _map_slices(s -> _mapfoldl(f, op, s, init), items, dims)
    elseif !(init isa _NoInit)
        return _fold_along((best, x) -> op(best, f(x)), init, items, dims)
    elseif op === max && (f === abs || f === abs2) && items isa AbstractArray
        # No magnitude is less than zero, so that is the largest of none.
        is_empty = _volume(dims isa Colon ? size(items) : _split_size(items, dims)[2]) == 0
        return _fold_along((best, x) -> op(best, f(x)), __select(is_empty, zero(T), _weakest(op, T)), items, dims)
    elseif items isa AbstractRange && f === identity && dims isa Colon
        return op(first(_nonempty(items)), last(items))
    elseif items isa AbstractArray
        _require_items(_volume(dims isa Colon ? size(items) : _split_size(items, dims)[2]) > 0)
        return _fold_along((best, x) -> op(best, f(x)), _weakest(op, T), items, dims)
    else
        best, has_items = _fold((state, x) -> (op(state[1], f(x)), true), (_weakest(op, T), false), items)
        _require_items(has_items)
        return best
    end
end

"""
    maximum(items; dims, init)
    maximum(f, items; dims, init)
    maximum(A, dims)

The largest of the items, or of `f` of them; `NaN` if any is. `max(A)` with one array is the same.

```julia
julia> maximum(abs, [1, -5, 2])
5
```
"""
maximum(items; dims = :, init = _NoInit()) = _extreme(identity, max, items, dims, init)
maximum(f, items; dims = :, init = _NoInit()) = _extreme(f, max, items, dims, init)
maximum(A::AbstractArray, dims::_Region) = _extreme(identity, max, A, dims, _NoInit())
max(A::AbstractArray) = maximum(A)
max(A::AbstractArray, ::Tuple{}, dims::_Region) = maximum(A, dims)

"""
    minimum(items; dims, init)
    minimum(f, items; dims, init)
    minimum(A, dims)

The smallest of the items, or of `f` of them; `NaN` if any is. `min(A)` with one array is the same.
"""
minimum(items; dims = :, init = _NoInit()) = _extreme(identity, min, items, dims, init)
minimum(f, items; dims = :, init = _NoInit()) = _extreme(f, min, items, dims, init)
minimum(A::AbstractArray, dims::_Region) = _extreme(identity, min, A, dims, _NoInit())
min(A::AbstractArray) = minimum(A)
min(A::AbstractArray, ::Tuple{}, dims::_Region) = minimum(A, dims)

"""
    maximum!(R, A)

Stores in `R` the maxima of `A` along the dimensions in which `R` has size 1. Returns `R`.
"""
maximum!(R::AbstractArray, A::AbstractArray) = _reduce_into!(maximum, R, A)
maximum!(f, R::AbstractArray, A::AbstractArray) = maximum!(R, map(f, A))

"""
    minimum!(R, A)

Stores in `R` the minima of `A` along the dimensions in which `R` has size 1. Returns `R`.
"""
minimum!(R::AbstractArray, A::AbstractArray) = _reduce_into!(minimum, R, A)
minimum!(f, R::AbstractArray, A::AbstractArray) = minimum!(R, map(f, A))

"""
    extrema(items; dims)
    extrema(f, items; dims)

The minimum and the maximum, found in one pass.

```julia
julia> extrema([3, 1, 2])
(1, 3)
```
"""
extrema(items; dims = :, init = _NoInit()) = _extrema(identity, items, dims, init)
extrema(f, items; dims = :, init = _NoInit()) = _extrema(f, items, dims, init)
extrema(A::AbstractArray, dims::_Region) = _extrema(identity, A, dims, _NoInit())

_twice(x) = (x, x)
_envelope(a, b) = (min(a[1], b[1]), max(a[2], b[2]))

function _extrema(f, items, dims, init)
    T = _mapped_type(f, items)
    if !(dims isa Colon)
        return _map_slices(slice -> _extrema(f, slice, :, init), items, dims)
    elseif items isa AbstractRange && f === identity && init isa _NoInit
        return minmax(first(_nonempty(items)), last(items))
    elseif items isa AbstractArray && _is_ordered_type(T) && init isa _NoInit
        return _mapfoldl(x -> _twice(f(x)), _envelope, _nonempty(items), (_weakest(min, T), _weakest(max, T)))
    else
        return _mapfoldl(x -> _twice(f(x)), _envelope, items, init)
    end
end

"""
    any(items; dims)
    any(f, items; dims)

Whether any item is true, or makes `f` true. Without `dims` it stops at the first.

```julia
julia> any(isodd, [2, 3])
true
```
"""
any(items; dims = :) = _any(identity, items, dims)
any(f, items; dims = :) = _any(f, items, dims)
any(A::AbstractArray, dims::_Region) = _any(identity, A, dims)

_any(f, A, region) = _fold_along((found, x) -> found | f(x)::Bool, false, A, region)
function _any(f, items, ::Colon)
    if items isa AbstractArray
        return _any_index((I...) -> f(_at(items, I...)), size(items))
    elseif items isa Tuple
        return __fold_tuple((found, x) -> found || f(x)::Bool, false, items)
    else
        for x in items
            f(x) && return true
        end
        return false
    end
end

"""
    all(items; dims)
    all(f, items; dims)

Whether every item is true, or makes `f` true. Without `dims` it stops at the first that is not.
"""
all(items; dims = :) = _all(identity, items, dims)
all(f, items; dims = :) = _all(f, items, dims)
all(A::AbstractArray, dims::_Region) = _all(identity, A, dims)

_all(f, A, region) = _fold_along((holds, x) -> holds & f(x)::Bool, true, A, region)
_all(f, items, ::Colon) = !_any(x -> !f(x), items, :)

"""
    count(items; dims, init)
    count(f, items; dims, init)

The number of items that are true, or that make `f` true.

```julia
julia> count(iseven, 1:5)
2
```
"""
count(items; dims = :, init = 0) = count(identity, items; dims, init)
function count(f, items; dims = :, init = 0)
    return init .+ _fold_along((n, x) -> __add(n, __convert(Int, f(x)::Bool)), 0, items, dims)
end

"""
    nnz(A)

The number of elements of a dense array that are not zero, or of the entries that a sparse matrix stores.

```julia
julia> nnz([1 0; 0 2])
2
```
"""
nnz(A::AbstractArray) = count(x -> x != 0, A)
