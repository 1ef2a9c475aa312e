# Reductions by any operator, over any collection.

# The default of `init`.
struct _NoInit end

_require_items(has_items) =
    __require(has_items, "ArgumentError", "there are no items to reduce, and no `init` to start from")
_nonempty(items) = (_require_items(!isempty(items)); items)

# `state = step(state, x)` for each item. An array is read with one index for each dimension, so that it fuses.
_fold(step, state, A::AbstractArray) = _fold_index((inner, I...) -> step(inner, _at(A, I...)), state, size(A))
_fold(step, state, t::Tuple) = __fold_tuple(step, state, t)
function _fold(step, state, items)
    for x in items
        state = step(state, x)
    end
    return state
end

# The type of `f` of an item.
_mapped_type(f, A::AbstractArray{T}) where {T} = __is_concrete(T) ? _inhabited(__return_type(f, T), f, A) : Any
_mapped_type(f, items) = _inhabited(__return_type(_first_mapped, typeof(f), typeof(items)), f, items)
_mapped_type(f, ::Tuple) = Any

# Where there can be no item, the type is that of the empty comprehension.
_inhabited(::Type{T}, f, items) where {T} =
    T === Union{} ? _item_type(f === identity ? items : Generator(f, items)) : T

function _first_mapped(f, items)
    for x in items
        return f(x)
    end
    throw(ArgumentError("the collection is empty"))
end

# Starts from the first item, or gives `if_empty()`.
function _fold_from_first(if_empty, f, op, items)
    next = iterate(items)
    next === nothing && return if_empty()
    state = _seed(op, f(next[1]))
    while true
        next = iterate(items, next[2])
        next === nothing && return state
        state = op(state, f(next[1]))
    end
end
_fold_from_first(if_empty, f, op, ::Tuple{}) = if_empty()
_fold_from_first(if_empty, f, op, t::Tuple) = __fold_tuple((state, x) -> op(state, f(x)), _seed(op, f(t[1])), _tail(t))

# The reduction of one item.
_seed(op, x) = x
_seed(::Union{typeof(+),typeof(*)}, x::Bool) = Int(x)
_seed(::typeof(*), c::Char) = string(c)
_seed(::typeof(_multiply_widened), c::Char) = string(c)
_seed(::typeof(vcat), x) = vcat(x)
_seed(::typeof(hcat), x) = hcat(x)

# The reduction of no items of type `T`.
function _neutral(op, ::Type{T}) where {T}
    if op === (&) && T === Bool
        return true
    elseif (op === (|) || op === xor) && T === Bool
        return false
    elseif (op === (+) || op === _add_widened) && (T <: Number || T === Any)
        return _seed(op, __is_concrete(T) ? zero(T) : 0)
    elseif (op === (+) || op === _add_widened) && __has_user_method(zero, T)
        return zero(T)
    elseif (op === (*) || op === _multiply_widened) && (T <: Union{Number,String,Char} || T === Any)
        return T <: Union{String,Char} ? "" : _seed(op, __is_concrete(T) ? one(T) : 1)
    else
        throw(ArgumentError("there are no items to reduce, and no `init` to start from"))
    end
end

"""
    mapfoldl(f, op, items; init)

`foldl(op, map(f, items); init)`, without the array in between.
"""
mapfoldl(f, op, items; init = _NoInit()) = _mapfoldl(f, op, items, init)
_mapfoldl(f, op, items, init) = _fold((state, x) -> op(state, f(x)), init, items)
_mapfoldl(f, op, items, ::_NoInit) = _fold_from_first(() -> _neutral(op, _mapped_type(f, items)), f, op, items)

"""
    foldl(op, items; init)

Combines the items from the left: `op(op(a, b), c)`.

```julia
julia> foldl(-, [10, 2, 3])
5
```
"""
foldl(op, items; init = _NoInit()) = _mapfoldl(identity, op, items, init)

"""
    foldr(op, items; init)

Combines the items from the right: `op(a, op(b, c))`.
"""
foldr(op, items; init = _NoInit()) = mapfoldr(identity, op, items; init)

"""
    mapfoldr(f, op, items; init)

`foldr` of `f` of each item.
"""
function mapfoldr(f, op, items; init = _NoInit())
    backwards = reverse(items isa Tuple ? items : vec(_as_array(items)))
    flipped = (a, b) -> op(b, a)
    init isa _NoInit || return _mapfoldl(f, flipped, backwards, init)
    return _fold_from_first(() -> _neutral(op, _mapped_type(f, backwards)), f, flipped, backwards)
end

"""
    mapreduce(f, op, collections...; dims, init)

`reduce(op, map(f, collections...); dims, init)`, without the array in between.

```julia
julia> mapreduce(abs, max, [1, -5, 2])
5
```
"""
mapreduce(f, op, items; dims = :, init = _NoInit()) = _mapreduce(f, op, items, dims, init)
mapreduce(f, op, items, more, others...; dims = :, init = _NoInit()) =
    _mapreduce(identity, op, map(f, items, more, others...), dims, init)

function _mapreduce(f, op, items, dims, init)
    if op === (+) && _is_inexact(_mapped_type(f, items))
        return _sum(f, items, dims, init)
    elseif op === max || op === min
        return _extreme(f, op, items, dims, init)
    elseif (op === vcat || op === hcat) && dims isa Colon && init isa _NoInit && _mapped_type(f, items) <: AbstractArray
        blocks = f === identity ? _as_array(items) : map(f, _as_array(items))
        return _cat_all(Val{op === vcat ? 1 : 2}(), _nonempty(blocks))
    elseif dims isa Colon
        return _mapfoldl(f, op, items, init)
    else
        return _map_slices(slice -> _mapfoldl(f, op, slice, init), items, dims)
    end
end

"""
    reduce(op, items; dims, init)

Combines the items with `op`, starting from `init` if it is given. With `dims`, an array is reduced along those
dimensions only, which keep the size 1.

```julia
julia> reduce(*, 1:5)
120
```
"""
reduce(op, items; dims = :, init = _NoInit()) = _mapreduce(identity, op, items, dims, init)
reduce(op, init, items) = _mapfoldl(identity, op, items, init)
