# Vectors that change length. Other library code avoids these: one `__resize` in a program slows every vector of that
# element type.

function _move!(v, to, from, count)
    if to < from
        for k in 0:count-1
            __store(v, __load(v, from + k), to + k)
        end
    else
        for k in 1:count
            __store(v, __load(v, from + count - k), to + count - k)
        end
    end
end

# Makes room for `count` elements at index `at`, by moving those on the shorter side.
function _open_gap!(v, at, count)
    n = length(v)
    if 2 * at <= n
        __resize_front(v, n + count)
        _move!(v, 1, count + 1, at - 1)
    else
        __resize(v, n + count)
        _move!(v, at + count, at, n - at + 1)
    end
end

function _close_gap!(v, at, count)
    n = length(v)
    if 2 * at <= n - count
        _move!(v, count + 1, 1, at - 1)
        __resize_front(v, n - count)
    else
        _move!(v, at, at + count, n - at - count + 1)
        __resize(v, n - count)
    end
end

# `open!(count)` makes the room.
function _insert_all!(open!, v::Vector{T}, at, items) where {T}
    # A copy, because converting may fail halfway and `items` may be `v` itself.
    added = collect(T, items)
    open!(length(added))
    for k in 1:length(added)
        __store(v, __load(added, k), at + k - 1)
    end
    return v
end

_require_elements(c) = __require(!isempty(c), "ArgumentError", "the collection must not be empty")

"""
    push!(collection, items...)

Adds items at the end of a vector, in amortised constant time, or to a set or dictionary.

```julia
julia> push!([1], 2, 3)
3-element Vector{Int64}:
 1
 2
 3
```
"""
function push!(v::Vector{T}, x) where {T}
    item = convert(T, x)
    n = length(v) + 1
    __resize(v, n)
    __store(v, item, n)
    return v
end

push!(collection, a, b, rest...) = __fold_tuple(push!, push!(push!(collection, a), b), rest)

"""
    pop!(collection)
    pop!(collection, key, [default])

Removes and returns the last item, or the value of a key.
"""
function pop!(v::Vector)
    _require_elements(v)
    n = length(v)
    item = __load(v, n)
    __resize(v, n - 1)
    return item
end

"""
    pushfirst!(v, items...)

Adds items at the start of a vector, moving the others up.
"""
function pushfirst!(v::Vector{T}, x) where {T}
    item = convert(T, x)
    __resize_front(v, length(v) + 1)
    __store(v, item, 1)
    return v
end
pushfirst!(v::Vector, a, b, rest...) = pushfirst!(pushfirst!(v, b, rest...), a)

"""
    unshift!(v, items...)
    shift!(v)

Old spellings of `pushfirst!` and `popfirst!`.
"""
unshift!(v::Vector, items...) = pushfirst!(v, items...)

"""
    popfirst!(v)

Removes and returns the first element.
"""
function popfirst!(v::Vector)
    _require_elements(v)
    item = __load(v, 1)
    __resize_front(v, length(v) - 1)
    return item
end

shift!(v::Vector) = popfirst!(v)

"""
    popat!(v, i)

Removes and returns the element at index `i`.
"""
function popat!(v::Vector, i::Integer)
    item = v[i]
    _close_gap!(v, Int(i), 1)
    return item
end

popat!(v::Vector, i::Integer, default) = checkbounds(Bool, v, i) ? popat!(v, i) : default

"""
    append!(v, collections...)

Adds all the items of each collection at the end of a vector.
"""
append!(v::Vector, items) = _insert_all!(count -> __resize(v, length(v) + count), v, length(v) + 1, items)
append!(v::Vector, x::Number) = push!(v, x)
append!(v::Vector, a, b, rest...) = __fold_tuple(append!, append!(append!(v, a), b), rest)

"""
    prepend!(v, collection)

Adds all the items of a collection at the start of a vector.
"""
prepend!(v::Vector, items) = _insert_all!(count -> __resize_front(v, length(v) + count), v, 1, items)
prepend!(v::Vector, a, b, rest...) = prepend!(prepend!(v, b, rest...), a)

"""
    insert!(v, i, x)

Puts `x` at index `i`, moving the later elements up.
"""
function insert!(v::Vector{T}, i::Integer, x) where {T}
    item = convert(T, x)
    at = Int(i)
    at == length(v) + 1 || __bounds(size(v), (at,))
    _open_gap!(v, at, 1)
    __store(v, item, at)
    return v
end

"""
    deleteat!(v, indices)

Removes the elements at an index, at increasing indices, or where a mask is true.
"""
function deleteat!(v::Vector, i::Integer)
    __bounds(size(v), (Int(i),))
    _close_gap!(v, Int(i), 1)
    return v
end

function deleteat!(v::Vector, r::AbstractUnitRange{<:Signed})
    checkbounds(v, r)
    isempty(r) || _close_gap!(v, Int(first(r)), length(r))
    return v
end

deleteat!(v::Vector, indices) = deleteat!(v, _sorted_mask(v, indices))

# Which elements of `v` the `indices` name.
function _sorted_mask(v, indices)
    named = fill(false, length(v))
    previous = 0
    for i in indices
        named[i] = true
        __require(i > previous, "ArgumentError", "the indices must be unique and sorted")
        previous = Int(i)
    end
    return named
end

function deleteat!(v::Vector, mask::AbstractVector{Bool})
    _require_mask(mask, size(v), size(v))
    return _retain!(k -> !mask[k], v)
end

"""
    keepat!(v, indices)

Removes all but the elements at increasing indices, or where a mask is true.
"""
keepat!(v::Vector, indices) = deleteat!(v, .!(indices isa AbstractVector{Bool} ? indices : _sorted_mask(v, indices)))

function _retain!(keeps, v)
    kept = 0
    for k in 1:length(v)
        if keeps(k)
            kept += 1
            v[kept] = v[k]
        end
    end
    __resize(v, kept)
    return v
end

"""
    splice!(v, index_or_range, [replacement])

Removes and returns elements, and puts the items of `replacement` in their place.
"""
function splice!(v::Vector{T}, at::Union{Integer,AbstractUnitRange{<:Union{Signed,Unsigned}}}, replacement = T[]) where {T}
    removed = v[at]
    added = collect(T, replacement)
    first(at) == length(v) + 1 || __bounds(size(v), (Int(first(at)),))
    start, old = Int(first(at)), length(at)
    _insert_all!(new -> new > old ? _open_gap!(v, start, new - old) : _close_gap!(v, start, old - new), v, start, added)
    return removed
end

function splice!(v::Vector, indices::AbstractVector)
    removed = v[indices]
    deleteat!(v, indices)
    return removed
end

"""
    resize!(v, n)

Sets the length of a vector. New elements are uninitialised.
"""
function resize!(v::Vector, n::Integer)
    __require(n >= 0, "ArgumentError", "the new length must not be negative, but is {}", n)
    __resize(v, Int(n))
    return v
end

"""
    empty!(collection)

Removes everything from a vector, set or dictionary.
"""
empty!(v::Vector) = resize!(v, 0)

"""
    empty(collection)

A new, empty collection of the same type.
"""
empty(::AbstractVector{T}) where {T} = T[]

"""
    sizehint!(collection, n)

Returns the collection. Growth is amortised without a hint.
"""
sizehint!(collection, n::Integer) = collection

"""
    filter!(f, collection)

Removes the items for which `f` is false.
"""
filter!(f, v::Vector) = _retain!(k -> f(v[k]), v)

"""
    unique!(v)

Removes all but the first of equal elements.
"""
unique!(v::Vector) = unique!(identity, v)

function unique!(f, v::Vector)
    seen = Set{f === identity ? eltype(v) : _item_type(Generator(f, v))}()
    return filter!(x -> _add_new!(seen, f(x)), v)
end
