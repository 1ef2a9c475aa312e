"""
    AbstractDict{K,V}
    AbstractSet{T}

The supertypes of `Dict` and `Set`. A dictionary's `keys` are a `KeySet`, and its `values` a `ValueIterator`.
"""
abstract type AbstractDict{K,V} end

# Entries are stored in the order they came in; `slots` is an open-addressing index into them, at most half full.
# A deleted entry leaves a hole until the next rebuild. No entry before `oldest` or after `used` is live.
"""
    Dict(key => value, ...)
    Dict{K,V}()
    Dict(pairs)

A hash table. Keys are compared with `isequal`, and iteration follows the order of insertion.

```julia
julia> d = Dict("a" => 1); d["b"] = 2; d
Dict{String, Int64} with 2 entries:
  "a" => 1
  "b" => 2
```
"""
mutable struct Dict{K,V} <: AbstractDict{K,V}
    slots::Vector{Int32}
    keys::Vector{K}
    vals::Vector{V}
    hashes::Vector{Int32}
    live::Vector{Bool}
    oldest::Int64
    used::Int64
    count::Int64

    function Dict{K,V}() where {K,V}
        room(T) = __alloc(T, (8,))
        return new{K,V}(zeros(Int32, 16), room(K), room(V), room(Int32), room(Bool), 1, 0, 0)
    end
end

Dict{K,V}(entries::Pair...) where {K,V} = __fold_tuple(push!, Dict{K,V}(), entries)

function Dict{K,V}(entries) where {K,V}
    d = Dict{K,V}()
    for (key, value) in entries
        d[key] = value
    end
    return d
end

_entry_key(entry) = _destructure(entry, 1)
_entry_value(entry) = _destructure(entry, 2)
_joined_type(f, entries) = __fold_tuple((T, entry) -> __typejoin(T, typeof(f(entry))), typeof(f(entries[1])), entries)

Dict() = Dict{Any,Any}()
Dict(entries::Pair...) = Dict{_joined_type(first, entries),_joined_type(last, entries)}(entries...)
Dict(entries::AbstractArray{Pair{K,V}}) where {K,V} = Dict{K,V}(entries)
Dict(d::AbstractDict{K,V}) where {K,V} = Dict{K,V}(d)
Dict(entries) = Dict{_item_type(Generator(_entry_key, entries)),_item_type(Generator(_entry_value, entries))}(entries)

convert(::Type{Dict{K,V}}, d::Dict) where {K,V} = d isa Dict{K,V} ? d : Dict{K,V}(d)
copy(d::Dict) = Dict(d)
empty(::Dict{K,V}) where {K,V} = Dict{K,V}()
length(d::Dict) = d.count
eltype(::AbstractDict{K,V}) where {K,V} = Pair{K,V}

"""
    keytype(d)

The type of a dictionary's keys.
"""
keytype(::AbstractDict{K,V}) where {K,V} = K

"""
    valtype(d)

The type of a dictionary's values.
"""
valtype(::AbstractDict{K,V}) where {K,V} = V

_first_slot(slots, h) = __convert(Int64, __and(h, __convert(Int32, length(slots) - 1))) + 1
_next_slot(slots, slot) = slot == length(slots) ? 1 : slot + 1

# The entry that holds `key`, or 0.
function _find_entry(d::Dict, key, h = _hash(key))
    slot = _first_slot(d.slots, h)
    while true
        k = Int(__load(d.slots, slot))
        k == 0 && return 0
        __eq(__load(d.hashes, k), h) && isequal(__load(d.keys, k), key) && return k
        slot = _next_slot(d.slots, slot)
    end
end

function _add_entry!(d::Dict, key, value, h)
    k = d.used + 1
    slot = _first_slot(d.slots, h)
    while __load(d.slots, slot) != 0
        slot = _next_slot(d.slots, slot)
    end
    __store(d.slots, __convert(Int32, k), slot)
    __store(d.keys, key, k)
    __store(d.vals, value, k)
    __store(d.hashes, h, k)
    __store(d.live, true, k)
    d.used = k
    d.count += 1
    return nothing
end

@noinline function _rebuild!(d::Dict{K,V}) where {K,V}
    old_keys, old_values, old_hashes, old_live, used = d.keys, d.vals, d.hashes, d.live, d.used
    capacity = 8
    while capacity < 2 * d.count
        capacity *= 2
    end
    d.slots = zeros(Int32, 2 * capacity)
    d.keys = __alloc(K, (capacity,))
    d.vals = __alloc(V, (capacity,))
    d.hashes = __alloc(Int32, (capacity,))
    d.live = __alloc(Bool, (capacity,))
    d.oldest = 1
    d.used = 0
    d.count = 0
    for k in 1:used
        __load(old_live, k) && _add_entry!(d, __load(old_keys, k), __load(old_values, k), __load(old_hashes, k))
    end
    return nothing
end

function _remove_entry!(d::Dict, k)
    _free_slot!(d.slots, d.hashes, k)
    __store(d.live, false, k)
    d.count -= 1
    while d.oldest <= d.used && !__load(d.live, d.oldest)
        d.oldest += 1
    end
    return __load(d.vals, k)
end

# A search stops at an empty slot, so each later entry of the run moves back into the gap if its search passes there.
@noinline function _free_slot!(slots, hashes, k)
    gap = _first_slot(slots, __load(hashes, k))
    while __load(slots, gap) != k
        gap = _next_slot(slots, gap)
    end
    slot, wrap = _next_slot(slots, gap), length(slots) - 1
    while __load(slots, slot) != 0
        home = _first_slot(slots, __load(hashes, Int(__load(slots, slot))))
        if (slot - home) & wrap >= (slot - gap) & wrap
            __store(slots, __load(slots, slot), gap)
            gap = slot
        end
        slot = _next_slot(slots, slot)
    end
    __store(slots, __convert(Int32, 0), gap)
    return nothing
end

function setindex!(d::Dict{K,V}, value, key) where {K,V}
    new_key = convert(K, key)
    new_value = convert(V, value)
    if key isa Number && !(key isa K)
        __require(isequal(new_key, key), "ArgumentError", "the key is changed by conversion to {}", __type_name(K))
    end
    h = _hash(new_key)
    k = _find_entry(d, new_key, h)
    if k > 0
        __store(d.vals, new_value, k)
    else
        d.used == length(d.live) && _rebuild!(d)
        _add_entry!(d, new_key, new_value, h)
    end
    return d
end

function _existing_entry(d, key)
    k = _find_entry(d, key)
    k == 0 && throw(KeyError(key))
    return k
end

getindex(d::Dict, key) = __load(d.vals, _existing_entry(d, key))
getindex(d::Dict, a, b, rest...) = d[(a, b, rest...)]
setindex!(d::Dict, value, a, b, rest...) = setindex!(d, value, (a, b, rest...))
push!(d::Dict, entry::Pair) = setindex!(d, entry.second, entry.first)
pop!(d::Dict, key) = _remove_entry!(d, _existing_entry(d, key))
pop!(d::Dict, key, default) = haskey(d, key) ? pop!(d, key) : default

function pop!(d::Dict{K,V}) where {K,V}
    _require_elements(d)
    k = d.used
    while !__load(d.live, k)
        k -= 1
    end
    d.used = k - 1
    return Pair{K,V}(__load(d.keys, k), _remove_entry!(d, k))
end

"""
    haskey(collection, key)

Whether a dictionary or named tuple has the key.
"""
haskey(d::Dict, key) = _find_entry(d, key) > 0

"""
    getkey(d, key, default)

The key of `d` that is equal to `key`, or `default`.
"""
getkey(d::Dict, key, default) = (k = _find_entry(d, key); k > 0 ? __load(d.keys, k) : default)

"""
    get(collection, key, default)
    get(f, d, key)

The value at a key or index; if there is none, `default` or `f()`.

```julia
julia> get(Dict(:a => 1), :b, 0)
0
```
"""
get(d::Dict, key, default) = get(() -> default, d, key)
get(t::Tuple, i::Integer, default) = 1 <= i <= length(t) ? t[i] : default

function get(f::Function, d::Dict, key)
    k = _find_entry(d, key)
    return k > 0 ? __load(d.vals, k) : f()
end

"""
    get!(d, key, default)
    get!(f, d, key)

Like `get`, but a missing key is added with that value.
"""
get!(d::Dict, key, default) = get!(() -> default, d, key)

function get!(f::Function, d::Dict{K,V}, key) where {K,V}
    k = _find_entry(d, key)
    k > 0 && return __load(d.vals, k)
    value = convert(V, f())
    d[key] = value
    return value
end

"""
    delete!(collection, key)

Removes a key from a dictionary, or an item from a set, if it is there.
"""
function delete!(d::Dict, key)
    k = _find_entry(d, key)
    k > 0 && _remove_entry!(d, k)
    return d
end

function empty!(d::Dict)
    d.used = 0
    d.count = 0
    _rebuild!(d)
    return d
end

function _next_entry(read, d, previous)
    for k in max(previous + 1, d.oldest):d.used
        __load(d.live, k) && return (read(k), k)
    end
    return nothing
end

function iterate(d::Dict{K,V}, previous = 0) where {K,V}
    return _next_entry(k -> Pair{K,V}(__load(d.keys, k), __load(d.vals, k)), d, previous)
end

abstract type AbstractSet{T} end

struct KeySet{K,D} <: AbstractSet{K}
    dict::D
end

struct ValueIterator{D}
    dict::D
end

keys(d::Dict{K,V}) where {K,V} = KeySet{K,Dict{K,V}}(d)
eachindex(d::Dict) = keys(d)

"""
    values(collection)

The values of a dictionary or named tuple, in the order of its `keys`.
"""
values(d::Dict) = ValueIterator(d)
values(items) = items

iterate(v::ValueIterator, previous = 0) = _next_entry(k -> __load(v.dict.vals, k), v.dict, previous)
length(v::ValueIterator) = v.dict.count
eltype(v::ValueIterator) = valtype(v.dict)

in(entry::Pair, d::Dict) = haskey(d, entry.first) && d[entry.first] == entry.second
in(x, ::Dict) = __compile_error("the items of a Dict are pairs", "use haskey(d, key), or x in values(d)")
==(a::Dict, b::Dict) = length(a) == length(b) && all(entry -> entry in b, a)
filter(f, d::Dict{K,V}) where {K,V} = Dict{K,V}(_Filter(f, d))

function filter!(f, d::Dict)
    for entry in d
        f(entry) || delete!(d, entry.first)
    end
    return d
end

"""
    merge(d, others...)

A dictionary or named tuple with the entries of all; a later value replaces an earlier one.
"""
merge(d::Dict, others::Dict...) = merge!(_merged_type(d, others)(d), others...)

function _merged_type(d, others)
    K = __fold_tuple((T, other) -> promote_type(T, keytype(other)), keytype(d), others)
    V = __fold_tuple((T, other) -> promote_type(T, valtype(other)), valtype(d), others)
    return Dict{K,V}
end

"""
    merge!(d, others...)

Adds the entries of the others to `d`.
"""
merge!(d::Dict, others::Dict...) = mergewith!((old, new) -> new, d, others...)

"""
    mergewith(combine, d, others...)

Like `merge`, with `combine(old, new)` as the value of a key that comes twice.
"""
mergewith(combine, d::Dict, others::Dict...) = mergewith!(combine, _merged_type(d, others)(d), others...)

"""
    mergewith!(combine, d, others...)

Like `mergewith`, into `d`.
"""
mergewith!(combine, d::Dict, others::Dict...) =
    __fold_tuple((into, other) -> _merge_one!(combine, into, other), d, others)

function _merge_one!(combine, d, other)
    for (key, value) in other
        if haskey(d, key)
            d[key] = combine(d[key], value)
        else
            d[key] = value
        end
    end
    return d
end
