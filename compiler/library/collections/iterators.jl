# Lazy collections. One is counted when all its parts are: then `_item(c, k)` gives its kth item, and a loop over it
# is a counted loop. Otherwise it is walked with `iterate`.

abstract type _Lazy end

# Some of the items of the field `iter`, unchanged.
abstract type _Subsequence <: _Lazy end

# The dimensions that `collect` gives, or `nothing` for a vector of whatever length comes out.
_shape(c) = c isa AbstractArray ? size(c) : _is_counted(c) ? (length(c),) : nothing
_shape(r::OrdinalRange) = (_index(_trip_count(r)),)

function _first_item(items)
    next = iterate(items)
    next === nothing && throw(ArgumentError("the collection must not be empty"))
    return next[1]
end

# The element type that a comprehension over the items would have.
_item_type(items) = eltype(__generate(k -> _first_item(items), (0,)))
_item_type(items::Union{AbstractArray,AbstractSet,AbstractDict,ValueIterator}) = eltype(items)
_item_type(items::_Subsequence) = _item_type(items.iter)

# A filter that is constantly false leaves numbers the type that they would have had.
function _item_type(items::Generator{<:Any,<:_Filter})
    source = items.iter.iter
    is_never_kept = __return_type(_first_item, typeof(items)) === Union{} && _item_type(source) <: Number
    return eltype(__generate(k -> _first_item(is_never_kept ? Generator(items.f, source) : items), (0,)))
end

eltype(items::_Lazy) = _item_type(items)
size(items::_Lazy) = _shape(items)
first(items) = _first_item(items)
first(items, n::Integer) = collect(take(items, n))
last(items::_Lazy) = last(collect(items))

"""
    only(collection)

The one item of a collection. It is an `ArgumentError` if there are none, or more.
"""
function only(items)
    some = collect(take(items, 2))
    __require(length(some) == 1, "ArgumentError", "the collection must have exactly one item")
    return some[1]
end


"""
    Generator(f, items)
    (f(x) for x in items)

The values of `f`, computed as they are asked for. `Enumerate` and `Zip` are the lazy results of `enumerate` and `zip`.
"""
struct Generator{F,I} <: _Lazy
    f::F
    iter::I
end

_is_counted(g::Generator) = _is_counted(g.iter)
_item(g::Generator, k) = g.f(_item(g.iter, k))
_nest_size(g::Generator) = _nest_size(g.iter)
_nest_item(g::Generator, I...) = g.f(_nest_item(g.iter, I...))
_shape(g::Generator) = _shape(g.iter)
length(g::Generator) = length(g.iter)
isempty(g::Generator) = isempty(g.iter)

function iterate(g::Generator, state...)
    next = iterate(g.iter, state...)
    return next === nothing ? nothing : (g.f(next[1]), next[2])
end

struct _Filter{F,I} <: _Subsequence
    f::F
    iter::I
end

function iterate(filtered::_Filter, state...)
    next = iterate(filtered.iter, state...)
    while next !== nothing
        filtered.f(next[1]) && return next
        next = iterate(filtered.iter, next[2])
    end
    return nothing
end

# A filter over a counted source, as that source, the test and what is made of each item, so that a loop over it counts.
_sieve(items) = ()
_sieve(filtered::_Filter) = _is_counted(filtered.iter) ? (filtered.iter, filtered.f, identity) : ()

function _sieve(generator::Generator)
    inner = _sieve(generator.iter)
    return __tuple_length(inner) == 0 ? () : (inner[1], inner[2], generator.f ∘ inner[3])
end

struct _Flatten{I} <: _Lazy
    iter::I
end

"""
    Iterators.flatten(collections)

The items of each collection in turn.
"""
flatten(collections) = _Flatten(collections)

# The collections whose items are these items, so that a loop over them is two nested loops.
_groups(items) = ()
_groups(flat::_Flatten) = (flat.iter,)

iterate(flat::_Flatten) = _enter_next(flat, iterate(flat.iter))

function iterate(flat::_Flatten, state)
    outer_state, inner, inner_state = state
    next = iterate(inner, inner_state)
    next === nothing && return _enter_next(flat, iterate(flat.iter, outer_state))
    return (next[1], (outer_state, inner, next[2]))
end

function _enter_next(flat, first_outer)
    outer = first_outer
    while outer !== nothing
        inner = outer[1]
        next = iterate(inner)
        next === nothing || return (next[1], (outer[2], inner, next[2]))
        outer = iterate(flat.iter, outer[2])
    end
    return nothing
end

struct Enumerate{I} <: _Lazy
    iter::I
end

"""
    enumerate(items)

Iterates over `(k, item)`, with `k` counting from 1.

```julia
julia> [k * x for (k, x) in enumerate([5, 7])]
2-element Vector{Int64}:
  5
 14
```
"""
enumerate(items) = Enumerate(items)

_is_counted(e::Enumerate) = _is_counted(e.iter)
_item(e::Enumerate, k) = (k, _item(e.iter, k))
_shape(e::Enumerate) = _shape(e.iter)
length(e::Enumerate) = length(e.iter)

function iterate(e::Enumerate, state = (1, ()))
    next = iterate(e.iter, state[2]...)
    return next === nothing ? nothing : ((state[1], next[1]), (state[1] + 1, (next[2],)))
end

struct Zip{T} <: _Lazy
    parts::T
end

"""
    zip(collections...)

Iterates over tuples of corresponding items, until the shortest collection ends.

```julia
julia> sum(a * b for (a, b) in zip(1:3, [4, 5, 6]))
32
```
"""
zip(collections...) = Zip(collections)

_all_counted(parts) = __fold_tuple((counted, part) -> counted && _is_counted(part), true, parts)

_is_counted(z::Zip) = _all_counted(z.parts)
_item(z::Zip, k) = __map_tuple(part -> _item(part, k), z.parts)
length(z::Zip) = __fold_tuple((n, part) -> _at_most(n, part), _LONGEST, z.parts)

const _LONGEST = 9007199254740991
_at_most(n, items) = min(n, _trip_count(items))

function _shape(z::Zip)
    shapes = __map_tuple(_shape, z.parts)
    __fold_tuple((unknown, shape) -> unknown || shape isa Nothing, false, shapes) && return nothing
    dims = shapes[1]
    same_rank = __fold_tuple((same, s) -> same && length(s) == length(dims), true, shapes)
    same_rank && length(dims) > 1 || return (length(z),)
    foreach(s -> __require(s == dims, "DimensionMismatch", "cannot zip arrays of sizes {} and {}", dims, s), shapes)
    return dims
end

iterate(z::Zip, states = __map_tuple(part -> (), z.parts)) = _advance_all(z.parts, states)

function _advance_all(parts, states)
    length(parts) == 0 && return ((), ())
    head = iterate(parts[1], states[1]...)
    head === nothing && return nothing
    rest = _advance_all(_tail(parts), _tail(states))
    rest === nothing && return nothing
    return ((head[1], rest[1]...), ((head[2],), rest[2]...))
end

struct _Product{T} <: _Lazy
    parts::T
end

_product(collections...) = _Product(__map_tuple(_as_array, collections))

"""
    Iterators.product(collections...)

Iterates over every tuple of one item from each collection; the first varies fastest.
"""
product(collections...) = _product(collections...)

_is_counted(p::_Product) = _all_counted(p.parts)
_item(p::_Product, k) = _product_item(_item, p.parts, k - 1)
_nest_size(p::_Product) = _is_counted(p) ? __map_tuple(part -> _index(length(part)), p.parts) : ()
_nest_item(p::_Product, I...) = __map_tuple(_item, p.parts, I)
_shape(p::_Product) = __fold_tuple((dims, part) -> (dims..., size(part)...), (), p.parts)
length(p::_Product) = __fold_tuple((n, part) -> n * length(part), 1, p.parts)
iterate(p::_Product, done = 0) = done < length(p) ? (_product_item(getindex, p.parts, done), done + 1) : nothing

function _product_item(read, parts, offset)
    length(parts) == 0 && return ()
    length(parts) == 1 && return (read(parts[1], offset + 1),)
    n = length(parts[1])
    laps = __div(offset, n)
    return (read(parts[1], offset - laps * n + 1), _product_item(read, _tail(parts), laps)...)
end

"""
    pairs(collection)

Iterates over `key => value`, or `index => element`.
"""
pairs(items) = Generator(entry -> Pair(entry[1], entry[2]), zip(keys(items), values(items)))
pairs(d::AbstractDict) = d

"""
    collect([T], items)

An array of the items, with their shape if they have one.

```julia
julia> collect(x^2 for x in 1:5 if isodd(x))
3-element Vector{Int64}:
  1
  9
 25
```
"""
collect(items) = collect(_item_type(items), items)
collect(g::Generator{F,<:AbstractArray}) where {F} = _comprehension(g.f, g.iter)
collect(g::Generator{F,<:_Product}) where {F} = _comprehension((xs...) -> g.f(xs), g.iter.parts...)
collect(::Type{T}, x::Number) where {T} = __generate(() -> x, T, ())

function collect(::Type{T}, items) where {T}
    dims = _shape(items)
    flat = _is_counted(items) ? __generate(k -> _item(items, k), T, (length(items),)) : _drain(T, items)
    return dims isa Nothing || length(dims) == 1 ? flat : reshape(flat, dims)
end

# Doubles a buffer and trims it, rather than resizing: that would slow every vector of `T` in the program.
function _drain(::Type{T}, items) where {T}
    buffer = __alloc(T, (16,))
    count = 0
    for x in items
        count == length(buffer) && (buffer = _with_capacity(buffer, count, 2 * count))
        count += 1
        __store(buffer, convert(T, x), count)
    end
    return _with_capacity(buffer, count, count)
end

@noinline function _with_capacity(v::Vector{T}, count, capacity) where {T}
    larger = __alloc(T, (capacity,))
    for k in 1:count
        __store(larger, __load(v, k), k)
    end
    return larger
end

map(f, items) = items isa Number ? f(items) : collect(Generator(f, items))
map(f, a, b, rest...) =
    (a, b, rest...) isa Tuple{Vararg{Number}} ? f(a, b, rest...) : map(xs -> f(xs...), zip(a, b, rest...))

"""
    foreach(f, collections...)

Calls `f` on each item, or on corresponding items, for its effect.
"""
function foreach(f, items)
    for x in items
        f(x)
    end
end

foreach(f, items::Tuple) = __fold_tuple((_, x) -> (f(x); nothing), nothing, items)
foreach(f, a, b, rest...) = foreach(xs -> f(xs...), zip(a, b, rest...))

"""
    isempty(collection)

Whether there are no items.
"""
isempty(items) = iterate(items) === nothing

"""
    x in collection
    x ∉ collection

Whether some item is `==` to `x`. `in(collection)` is a function that asks this.

```julia
julia> (3 in 1:2:9, 3 ∉ [1, 2])
(true, true)
```
"""
function in(x, items)
    for item in items
        item == x && return true
    end
    return false
end

in(items) = x -> x in items
∉(x, items) = !(x in items)
∉(items) = x -> !(x in items)

"""
    items ∋ x
    x ∉ items

`x in items`, and its opposite.
"""
∋(items, x) = x in items

"""
    Iterators.flatmap(f, items)

The items of each `f(item)`, one after another.
"""
flatmap(f, items) = _Flatten(Generator(f, items))
