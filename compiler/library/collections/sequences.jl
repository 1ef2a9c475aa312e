# The rest of `Iterators`: parts of a collection, and collections without an end.

struct _Take{I} <: _Subsequence
    iter::I
    count::Int64
end

struct _Drop{I} <: _Subsequence
    iter::I
    count::Int64
end

"""
    Iterators.take(items, n)

Iterates over the first `n` items, or all if there are fewer.

```julia
julia> collect(Iterators.take(Iterators.cycle([1, 2]), 3))
3-element Vector{Int64}:
 1
 2
 1
```
"""
take(items, n::Integer) = _Take(items, _item_count(n))

_is_counted(t::_Take) = _is_counted(t.iter)
_item(t::_Take, k) = _item(t.iter, k)
length(t::_Take) = _at_most(t.count, t.iter)

function iterate(t::_Take, state = (0, ()))
    state[1] < t.count || return nothing
    next = iterate(t.iter, state[2]...)
    return next === nothing ? nothing : (next[1], (state[1] + 1, (next[2],)))
end

"""
    Iterators.drop(items, n)

Iterates over the items after the first `n`.
"""
drop(items, n::Integer) = _Drop(items, _item_count(n))

_is_counted(d::_Drop) = _is_counted(d.iter)
_item(d::_Drop, k) = _item(d.iter, k + d.count)
length(d::_Drop) = max(length(d.iter) - d.count, 0)
iterate(d::_Drop, state) = iterate(d.iter, state)

function iterate(d::_Drop)
    next = iterate(d.iter)
    for _ in 1:d.count
        next === nothing && return nothing
        next = iterate(d.iter, next[2])
    end
    return next
end

struct _TakeWhile{F,I} <: _Subsequence
    f::F
    iter::I
end

"""
    Iterators.takewhile(f, items)

Iterates over the items before the first for which `f` is false.
"""
takewhile(f, items) = _TakeWhile(f, items)

function iterate(t::_TakeWhile, state...)
    next = iterate(t.iter, state...)
    return next !== nothing && t.f(next[1]) ? next : nothing
end

struct _DropWhile{F,I} <: _Subsequence
    f::F
    iter::I
end

"""
    Iterators.dropwhile(f, items)

Iterates over the items from the first for which `f` is false.
"""
dropwhile(f, items) = _DropWhile(f, items)

iterate(d::_DropWhile) = iterate(_Filter(!d.f, d.iter))
iterate(d::_DropWhile, state) = iterate(d.iter, state)

# The items from a state of their iteration on.
struct _Rest{I,S} <: _Subsequence
    iter::I
    state::S
end

iterate(r::_Rest, state = r.state) = iterate(r.iter, state)

"""
    Iterators.peel(items)

The first item and an iterator over the rest, or `nothing` if there is no item.
"""
peel(items) = (next = iterate(items); next === nothing ? nothing : (next[1], _Rest(items, next[2])))

"""
    Iterators.partition(items, n)

Iterates over runs of `n` items; the last may be shorter. The runs of an array are views of it.
"""
function partition(items, n::Integer)
    __require(n >= 1, "ArgumentError", "cannot make runs of {} items", n)
    v = vec(_as_array(items))
    run(k) = (k-1)*Int(n)+1:min(k * Int(n), length(v))
    return Generator(k -> items isa AbstractArray ? view(v, run(k)) : v[run(k)], 1:cld(length(v), Int(n)))
end

abstract type _Endless <: _Lazy end

_at_most(n, ::_Endless) = n

struct _Cycle{I} <: _Endless
    iter::I
end

"""
    Iterators.cycle(items)

Iterates over the items again and again.
"""
cycle(items) = _Cycle(items)

iterate(c::_Cycle) = iterate(c.iter)

function iterate(c::_Cycle, state)
    next = iterate(c.iter, state)
    return next === nothing ? iterate(c.iter) : next
end

struct _Count{T} <: _Endless
    start::T
    step::T
end

"""
    Iterators.countfrom(start = 1, step = 1)

Counts without end.
"""
countfrom(start = 1, step = 1) = _Count(promote(start, step)...)

iterate(c::_Count, next = c.start) = (next, next + c.step)

"""
    Iterators.repeated(x, [n])

Iterates over `x`, `n` times or without end.
"""
repeated(x) = cycle((x,))
repeated(x, n::Integer) = Generator(k -> x, 1:_item_count(n))

# The slices of an array along one dimension, as a vector of views.
struct _Slices{T,F} <: AbstractArray{T,1}
    slice::F
    count::Int64
end

_slices(slice, count) = _Slices{__return_type(slice, Int64),typeof(slice)}(slice, count)
size(s::_Slices) = (s.count,)
_summary(s::_Slices) = string(_dims_text(size(s)), " vector of views")

function getindex(s::_Slices, k::Int64)
    __bounds((s.count,), (k,))
    return s.slice(k)
end

"""
    eachcol(A)

The columns of a matrix, as views.

```julia
julia> [sum(column) for column in eachcol([1 2; 3 4])]
2-element Vector{Int64}:
 4
 6
```
"""
eachcol(A::AbstractVecOrMat) = _slices(j -> view(A, :, j), size(A, 2))

"""
    eachrow(A)

The rows of a matrix, as views that are vectors.
"""
eachrow(A::AbstractVecOrMat) = _slices(i -> view(A, i, :), size(A, 1))

"""
    eachslice(A; dims)

The views of `A` at each index along dimension `dims`.
"""
function eachslice(A::AbstractArray{T,N}; dims) where {T,N}
    __require(1 <= dims <= N, "DimensionMismatch", "the array has no dimension {}", dims)
    return _with_dimension(along -> _slices(k -> _select(A, along, k), size(A, dims)), dims, Val{N}())
end
