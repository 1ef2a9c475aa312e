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

pop!(s::Set, x, default) = x in s ? pop!(s, x) : default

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

# Something with a fast `in`. An exact range has one already, and may be far too long to copy.
_as_set(items) = items isa AbstractSet ? items : items isa OrdinalRange ? _RangeSet(items) : Set(items)

struct _RangeSet{R}
    range::R
end

# As in a `Set`, -0.0 is not 0.
in(x, s::_RangeSet) = x isa Union{Real,Char} && (x isa Char) == (first(s.range) isa Char) && !isequal(x, -0.0) && x in s.range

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
    foreach(collections) do items
        items isa OrdinalRange && length(items) > length(s) ? filter!(!in(_as_set(items)), s) : foreach(x -> delete!(s, x), items)
    end
    return s
end

setdiff!(v::Vector, collections...) = copy!(v, setdiff(v, collections...))
intersect!(v::Vector, collections...) = copy!(v, intersect(v, collections...))
union!(v::Vector, collections...) = copy!(v, union(v, collections...))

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
function intersect(a, others...)
    # A small set is tested against a large one, so that the time goes by the smaller.
    others isa Tuple{AbstractSet} && a isa _KeyedSet && 8 * length(others[1]) < length(a) && return _shared_entries(a, others[1])
    return _as_kind_of(a, intersect!(Set(a), others...))
end

function _shared_entries(large::_KeyedSet, small)
    entries = sort!(filter(k -> k > 0, Int[_find_entry(large.dict, x) for x in small]))
    return Set{eltype(large)}(large.dict.keys[entries])
end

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
symdiff(a, b, c, rest...) = symdiff(symdiff(a, b), c, rest...)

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
function isdisjoint(a, b)
    is_larger = a isa OrdinalRange || (a isa AbstractSet && b isa AbstractSet && length(a) > length(b))
    return is_larger ? !any(in(_as_set(a)), b) : !any(in(_as_set(b)), a)
end

∪(a, b) = union(a, b)
∩(a, b) = intersect(a, b)
⊆(a, b) = issubset(a, b)

"""
    a ⊇ b

`issubset(b, a)`.
"""
⊇(a, b) = issubset(b, a)

"""
    ⊈(a, b)
    ⊉(a, b)
    ⊊(a, b)
    ⊋(a, b)

The negations of `⊆` and `⊇`, and their strict forms.
"""
⊈(a, b) = !issubset(a, b)
⊉(a, b) = b ⊈ a
⊊(a, b) = issubset(a, b) && b ⊈ a
⊋(a, b) = b ⊊ a

"""
    symdiff!(s, others...)

Makes the set or vector `s` its `symdiff` with the others.
"""
symdiff!(s::Union{Set,Vector}, others...) = (items = symdiff(s, others...); union!(empty!(s), items))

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
    dims isa Union{Nothing,Colon} && return collect(Set(items))
    d = _dimension(dims)
    d > ndims(items) && return collect(items)
    return _slices_at(items, d, unique(k -> _slices_at(items, d, k:k), 1:size(items, d)))
end

# `A[:, …, places, …, :]`, where `d` need not be a constant.
function _slices_at(A::AbstractArray{T,N}, d, places) where {T,N}
    source(I) = __ntuple(k -> k == d ? places[I[k]] : I[k], N)
    return __generate((I...) -> _at(A, source(I)...), T, _with(size(A), d, length(places)))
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
allequal(f, items) = allequal(Generator(f, items))
allunique(f, items) = allunique(Generator(f, items))
