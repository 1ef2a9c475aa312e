"""
    Set(items)
    Set{T}()

A collection without repeats, with a quick `in`. Iteration follows the order of insertion.

```julia
julia> 2 in Set([1, 2, 2])
true
```
"""
struct Set{T} <: AbstractSet{T}
    dict::Dict{T,Bool}

    Set{T}() where {T} = new{T}(Dict{T,Bool}())
end

Set{T}(items) where {T} = union!(Set{T}(), items)
Set() = Set{Any}()
Set(items) = Set{_item_type(items)}(items)

const _KeyedSet = Union{Set,KeySet}

convert(::Type{Set{T}}, s::Set) where {T} = s isa Set{T} ? s : Set{T}(s)
copy(s::AbstractSet{T}) where {T} = Set{T}(s)
empty(::AbstractSet{T}) where {T} = Set{T}()
eltype(::AbstractSet{T}) where {T} = T
length(s::_KeyedSet) = s.dict.count
iterate(s::_KeyedSet, previous = 0) = _next_entry(k -> __load(s.dict.keys, k), s.dict, previous)
in(x, s::_KeyedSet) = haskey(s.dict, x)
==(a::AbstractSet, b::AbstractSet) = length(a) == length(b) && issubset(a, b)
filter(f, s::AbstractSet{T}) where {T} = Set{T}(_Filter(f, s))
pop!(s::Set) = pop!(s.dict).first

function pop!(s::Set, x)
    pop!(s.dict, x)
    return x
end

function push!(s::Set, x)
    s.dict[x] = true
    return s
end

function delete!(s::Set, x)
    delete!(s.dict, x)
    return s
end

function empty!(s::Set)
    empty!(s.dict)
    return s
end

function filter!(f, s::Set)
    filter!(entry -> f(entry.first), s.dict)
    return s
end

# Adds `x`, and tells whether it was new.
function _add_new!(s, x)
    before = length(s)
    return length(push!(s, x)) > before
end

_as_set(items) = items isa AbstractSet ? items : Set(items)

# The set operations give a set if their first argument is one, and otherwise a vector.
_as_kind_of(model, s) = model isa AbstractSet ? s : collect(s)

"""
    union!(s, collections...)

Adds the items of the collections to a set.
"""
function union!(s::Set, collections...)
    foreach(items -> foreach(x -> push!(s, x), items), collections)
    return s
end

"""
    intersect!(s, collections...)

Keeps the items of a set that every collection has.
"""
intersect!(s::Set, collections...) = __fold_tuple((kept, items) -> filter!(in(_as_set(items)), kept), s, collections)

"""
    setdiff!(s, collections...)

Removes the items of the collections from a set.
"""
function setdiff!(s::Set, collections...)
    foreach(items -> foreach(x -> delete!(s, x), items), collections)
    return s
end

"""
    union(a, others...)
    a ∪ b

The items that are in any of the collections, once each, in the order they first appear.

```julia
julia> union([3, 1], 1:2)
3-element Vector{Int64}:
 3
 1
 2
```
"""
function union(a, others...)
    T = __fold_tuple((S, items) -> promote_type(S, _item_type(items)), _item_type(a), others)
    return _as_kind_of(a, union!(Set{T}(a), others...))
end

"""
    intersect(a, others...)
    a ∩ b

The items of `a` that all the others have, once each.
"""
intersect(a, others...) = _as_kind_of(a, intersect!(Set(a), others...))

"""
    setdiff(a, others...)

The items of `a` that none of the others has, once each.
"""
setdiff(a, others...) = _as_kind_of(a, setdiff!(Set(a), others...))

"""
    symdiff(a, b)

The items that are in exactly one of the two collections.
"""
symdiff(a, b) = union(setdiff(a, b), setdiff(b, a))

"""
    issubset(a, b)
    a ⊆ b

Whether every item of `a` is in `b`.
"""
issubset(a, b) = all(in(_as_set(b)), a)

"""
    issetequal(a, b)

Whether the collections have the same items, whatever their order and repeats.
"""
issetequal(a, b) = issubset(a, b) && issubset(b, a)

"""
    isdisjoint(a, b)

Whether the collections have no item in common.
"""
isdisjoint(a, b) = !any(in(_as_set(b)), a)

∪(a, b) = union(a, b)
∩(a, b) = intersect(a, b)
⊆(a, b) = issubset(a, b)

"""
    a ⊇ b

`issubset(b, a)`.
"""
⊇(a, b) = issubset(b, a)

"""
    unique(items)
    unique(f, items)
    unique(A; dims)

The first of each group of equal items, or of items with equal `f(x)`; or a matrix's distinct rows or columns.

```julia
julia> unique([2, 1, 2])
2-element Vector{Int64}:
 2
 1
```
"""
function unique(items; dims = nothing)
    dims isa Nothing && return collect(Set(items))
    __require(dims == 1 || dims == 2, "ArgumentError", "dims must be 1 or 2, but is {}", dims)
    kept = unique(k -> dims == 1 ? items[k, :] : items[:, k], 1:size(items, dims))
    return dims == 1 ? items[kept, :] : items[:, kept]
end

function unique(f, items)
    seen = Set{_item_type(Generator(f, items))}()
    return collect(_Filter(x -> _add_new!(seen, f(x)), items))
end

"""
    allunique(items)

Whether no two items are equal.
"""
function allunique(items)
    seen = Set{_item_type(items)}()
    return all(x -> _add_new!(seen, x), items)
end

"""
    allequal(items)

Whether no two items differ.
"""
allequal(items) = length(Set(items)) <= 1
