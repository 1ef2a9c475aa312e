# Tuples, and the sugar that takes collections apart.

length(t::Tuple) = __tuple_length(t)
isempty(t::Tuple) = __tuple_length(t) == 0
firstindex(::Tuple) = 1
lastindex(t::Tuple) = __tuple_length(t)
eachindex(t::Tuple) = OneTo(__tuple_length(t))
keys(t::Tuple) = eachindex(t)
axes(t::Tuple) = (eachindex(t),)
eltype(::Type{Tuple{}}) = Union{}
eltype(::Type{T}) where {T<:Tuple} = __fold_tuple(_common_supertype, __field_types(T)[1], __field_types(T))
_common_supertype(S, T) = __typejoin(S, T)

"""
    tuple(xs...)

The tuple of the arguments.
"""
tuple(xs...) = xs

"""
    ntuple(f, n)

The tuple `(f(1), …, f(n))`. The compiler must be able to work out `n`.

```julia
julia> ntuple(i -> i^2, 3)
(1, 4, 9)
```
"""
ntuple(f, n::Integer) = (_item_count(n); __ntuple(f, __static(n)))
ntuple(f, ::Val{N}) where {N} = __ntuple(f, N)

function getindex(t::Tuple, i::Integer)
    k = _index(i)
    __bounds((__tuple_length(t),), (k,))
    return __tuple_get(t, k)
end
getindex(t::Tuple, ::Colon) = t
getindex(t::Tuple, r::UnitRange{<:Union{Signed,Unsigned}}) = _slice(t, r.start, 1, r.stop - r.start + 1)
getindex(t::Tuple, r::StepRange{<:Union{Signed,Unsigned}}) = _slice(t, r.start, r.step, div(r.stop - r.start, r.step) + 1)
getindex(t::Tuple, I::AbstractVector) = collect(t)[I]

_slice(t::Tuple, start, step, count) = __ntuple(k -> t[start + (k - 1) * step], __static(count < 0 ? 0 : count))

_is_counted(x) = false
_is_counted(t::Tuple) = __tuple_length(t) > 0
_item(t::Tuple, k) = __tuple_get(t, k)
iterate(t::Tuple) = iterate(t, 1)
iterate(::Tuple{}, k) = nothing
iterate(t::Tuple, k) = k <= __tuple_length(t) ? (_any_member(t, k), k + 1) : nothing

# Kept out of line for a mixed tuple, so that the type of its first item is that of all of them.
_any_member(t::Tuple, k) = __is_concrete(eltype(t)) ? __tuple_get(t, k) : _mixed_member(t, k)
@noinline _mixed_member(t::Tuple, k) = __tuple_get(t, k)

_after_first(x, xs...) = xs
_tail(t::Tuple) = _after_first(t...)
_front(t::Tuple) = __ntuple(k -> __tuple_get(t, k), __tuple_length(t) - 1)
_take(t::Tuple, ::Val{N}) where {N} = __ntuple(k -> __tuple_get(t, k), N)
_drop(t::Tuple, ::Val{N}) where {N} = __ntuple(k -> __tuple_get(t, k + N), __tuple_length(t) - N)

first(t::Tuple) = t[1]
last(t::Tuple) = t[__tuple_length(t)]
reverse(t::Tuple) = __ntuple(k -> __tuple_get(t, __tuple_length(t) + 1 - k), __tuple_length(t))
in(x, t::Tuple) = __fold_tuple((found, y) -> found || x == y, false, t)

map(f, t::Tuple) = __map_tuple(f, t)
function map(f, t::Tuple, ts::Tuple...)
    n = __fold_tuple((n, s) -> __tuple_length(s) < n ? __tuple_length(s) : n, __tuple_length(t), ts)
    return __ntuple(k -> f(t[k], __map_tuple(s -> s[k], ts)...), n)
end

_all_true(t::Tuple) = __fold_tuple(&, true, t)
_any_true(t::Tuple) = __fold_tuple(|, false, t)

==(s::Tuple, t::Tuple) = __tuple_length(s) == __tuple_length(t) && _all_true(__map_tuple(==, s, t))
isequal(s::Tuple, t::Tuple) = __tuple_length(s) == __tuple_length(t) && _all_true(__map_tuple(isequal, s, t))
isless(s::Tuple, t::Tuple) = _precedes(isless, isequal, s, t)
<(s::Tuple, t::Tuple) = _precedes(<, ==, s, t)

function _precedes(less, same, s::Tuple, t::Tuple)
    if __tuple_length(t) == 0
        return false
    elseif __tuple_length(s) == 0
        return true
    else
        return same(s[1], t[1]) ? _precedes(less, same, _tail(s), _tail(t)) : less(s[1], t[1])
    end
end

convert(::Type{T}, t::Tuple) where {T<:Tuple} = t isa T ? t : __map_tuple(convert, __field_types(T), t)

Tuple(t::Tuple) = t
function (::Type{T})(items) where {T<:Tuple}
    if items isa Tuple
        return convert(T, items)
    elseif __is_concrete(T)
        types = __field_types(T)
        return __ntuple(k -> convert(types[k], _destructure(items, k)), __tuple_length(types))
    else
        return _splat(items)
    end
end

function _destructure(items, k)
    next = iterate(items)
    for _ in 2:k
        next === nothing && break
        next = iterate(items, next[2])
    end
    __require(next !== nothing, "BoundsError", "the collection has fewer than {} items to assign", k)
    return next[1]
end
_destructure(items::Union{AbstractArray,Tuple}, k) = items[k]

_destructure_rest(t::Tuple, k) = _drop(t, Val{__static(k) - 1}())
_destructure_rest(items, k) = _destructure_rest(collect(items), k)
_destructure_rest(A::AbstractArray, k) = A[k:length(A)]

_splat(x::Number) = (x,)
_splat(p::Pair) = (p.first, p.second)
_splat(items) = _with_items(identity, vec(_as_array(items)), (), Val{8}())

collect(t::Tuple) = eltype(t)[t...]

"""
    Base.tail(t)
    Base.front(t)

A tuple without its first item, or without its last.
"""
tail(t::Tuple{Any,Vararg{Any}}) = _tail(t)
front(t::Tuple{Any,Vararg{Any}}) = _front(t)

setindex!(::Tuple, x, i) = __compile_error("the items of a tuple cannot be changed", "Use a vector, or make a new tuple.")
