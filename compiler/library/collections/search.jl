# Finding items, and their places.

# The index or key of a collection's kth item.
_key_at(items, k) = k
_key_at(A::AbstractArray, k) = ndims(A) == 1 ? k : CartesianIndices(A)[k]
_key_at(c::Union{AbstractDict,NamedTuple,String}, k) = first(drop(keys(c), k - 1))
_key_at(g::Generator, k) = _key_at(g.iter, k)

_position(A, i::Integer) = Int(i)
_position(A, i::CartesianIndex) = LinearIndices(A)[i]

_truth(x) = x::Bool

"""
    filter(f, collection)

The items for which `f` is true.

```julia
julia> filter(iseven, 1:5)
2-element Vector{Int64}:
 2
 4
```
"""
filter(f, items) = _kept_elements(f, _as_array(items))

function _kept_elements(f, A::AbstractArray{T}) where {T}
    kept = __alloc(T, (length(A),))
    count = 0
    for x in A
        if f(x)
            count += 1
            kept[count] = x
        end
    end
    return _with_capacity(kept, count, count)
end

"""
    findall(mask)
    findall(f, A)

The indices at which `mask` is true, or at which `f` holds for the element.

```julia
julia> findall(iseven, [1, 2, 4])
2-element Vector{Int64}:
 2
 3
```
"""
findall(f::Function, A::AbstractArray) = findall(map(f, A))
findall(f::Function, items) = collect(key for (key, x) in pairs(items) if f(x))

"""
    findfirst([f], collection)

The index or key of the first item that is true, or for which `f` is; `nothing` if there is none.

```julia
julia> findfirst(>(2), [1, 5, 9])
2
```
"""
findfirst(items) = findfirst(_truth, items)

function findfirst(f::Function, items)
    for (k, x) in enumerate(values(items))
        f(x) && return _key_at(items, k)
    end
    return nothing
end

"""
    findlast([f], collection)

Like `findfirst`, from the end.
"""
findlast(items) = findlast(_truth, items)
findlast(f::Function, items) = _find_among(f, items, length(items):-1:1)

findlast(f::Function, d::AbstractDict) = (found = findall(f, d); isempty(found) ? nothing : last(found))
findlast(f::Function, text::String) = findprev(f, text, lastindex(text))

"""
    findnext([f], A, i)

Like `findfirst`, starting at index `i`.
"""
findnext(A::AbstractArray, i) = findnext(_truth, A, i)
findnext(f::Function, A::Union{AbstractArray,Tuple}, i) = _find_among(f, A, _position(A, i):length(A))

"""
    findprev([f], A, i)

Like `findlast`, starting at index `i`.
"""
findprev(A::AbstractArray, i) = findprev(_truth, A, i)
findprev(f::Function, A::Union{AbstractArray,Tuple}, i) = _find_among(f, A, _position(A, i):-1:1)

function _find_among(f, A, positions)
    for k in positions
        f(A[k]) && return _key_at(A, k)
    end
    return nothing
end

# A NaN beats every number in both directions, as it does in `maximum` and `minimum`.
# One comparison settles most floats.
_is_greater(x, best) = (x isa _Float && best isa _Float && x < best) ? false : isless(best, x)
_is_smaller(x, best) = x isa AbstractFloat && best isa AbstractFloat ? !(best < x) && isless(-best, -x) : isless(x, best)

# The best `f(x)`, and the position of the first item that has it.
function _find_best(beats, f, items)
    v = _is_counted(items) ? items : _as_array(items)
    _require_elements(v)
    if v isa OrdinalRange && f === identity
        return beats(last(v), first(v)) ? (last(v), length(v)) : (first(v), 1)
    end
    read(k) = f(_is_counted(v) ? _item(v, k) : v[k])
    best = read(1)
    position = 1
    for k in 2:length(v)
        x = read(k)
        if beats(x, best)
            best = x
            position = k
        end
    end
    return best, position
end

function _find_extreme(beats, f, items, dims)
    if dims isa Union{Nothing,Colon}
        best, position = _find_best(beats, f, values(items))
        return best, _key_at(items, position)
    end
    positions = _map_slices(ks -> ks[_find_best(beats, k -> f(items[k]), ks)[2]], LinearIndices(items), dims)
    return map(k -> f(items[k]), positions), map(k -> _key_at(items, k), positions)
end

function _best_item(beats, f, items)
    v = _as_array(items)
    return v[_find_best(beats, f, v)[2]]
end

"""
    findmax([f], collection; dims)

The greatest item, or value of `f`, and its first index.

```julia
julia> findmax([3, 9, 2])
(9, 2)
```
"""
findmax(items; dims = nothing) = _find_extreme(_is_greater, identity, items, dims)
findmax(f::Function, items; dims = nothing) = _find_extreme(_is_greater, f, items, dims)

"""
    findmin([f], collection; dims)

The least item, or value of `f`, and its first index.
"""
findmin(items; dims = nothing) = _find_extreme(_is_smaller, identity, items, dims)
findmin(f::Function, items; dims = nothing) = _find_extreme(_is_smaller, f, items, dims)

"""
    argmax(collection; dims)
    argmax(f, collection)

The first index of the greatest item; or the item for which `f` is greatest.
"""
argmax(items; dims = nothing) = findmax(items; dims = dims)[2]
argmax(f::Function, items) = _best_item(_is_greater, f, items)

"""
    indmax(A)
    indmin(A)

Old spellings of `argmax` and `argmin`.
"""
indmax(A) = _find_best(_is_greater, identity, A)[2]

"""
    argmin(collection; dims)
    argmin(f, collection)

The first index of the least item; or the item for which `f` is least.
"""
argmin(items; dims = nothing) = findmin(items; dims = dims)[2]
argmin(f::Function, items) = _best_item(_is_smaller, f, items)
indmin(A) = _find_best(_is_smaller, identity, A)[2]

function replace(A::AbstractArray{T}, rules::Pair...) where {T}
    R = __fold_tuple((S, rule) -> promote_type(S, typeof(rule.second)), T, rules)
    return replace!(collect(R, A), rules...)
end

replace(f::Function, A::AbstractArray) = map(f, A)

"""
    replace!(A, old => new...)

Replaces each element that is equal to `old` by `new`, in place.
"""
function replace!(A::AbstractArray, rules::Pair...)
    for k in 1:length(A)
        __fold_tuple((done, rule) -> done || (isequal(A[k], rule.first) && (A[k] = rule.second; true)), false, rules)
    end
    return A
end

replace!(f::Function, A::AbstractArray) = map!(f, A)

function isapprox(
    A::AbstractArray, B::AbstractArray; atol = 0, rtol = _array_rtol(A, B, atol), nans = false, norm = norm,
)
    distance = norm(A - B)
    isfinite(distance) && return distance <= max(atol, rtol * max(norm(A), norm(B)))
    return all(isapprox(a, b; atol = atol, rtol = rtol, nans = nans) for (a, b) in zip(A, B))
end

_leaf_type(::Type{T}) where {T} = T <: AbstractArray ? _leaf_type(eltype(T)) : __is_concrete(T) ? T : Float64
_array_rtol(A, B, atol) = _default_rtol(_leaf_type(typeof(A)), _leaf_type(typeof(B)), atol)

"""
    clamp!(A, low, high)

Limits each element to the interval from `low` to `high`, in place.
"""
function clamp!(A::AbstractArray, low, high)
    A .= clamp.(A, low, high)
    return A
end

"""
    indexin(items, A)

For each item, its first index in `A`, or `nothing`.
"""
function indexin(items, A::AbstractArray)
    positions = Dict{eltype(A),eltype(keys(A))}()
    foreach((k, x) -> get!(positions, x, k), keys(A), A)
    return Union{Nothing,eltype(keys(A))}[get(positions, x, nothing) for x in items]
end
