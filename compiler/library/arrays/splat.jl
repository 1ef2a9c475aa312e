# `f(before..., items..., after...)` where the number of `items` is only known when the program runs.

const _Associative = Union{typeof(+),typeof(*),typeof(max),typeof(min),typeof(&),typeof(|),typeof(gcd),typeof(lcm)}

function _splat_call(f, before::Tuple, items, after::Tuple)
    if items isa Union{Number,Pair,NamedTuple}
        return f(before..., _splat(items)..., after...)
    else
        return _call_with_items(f, before, vec(_as_array(items)), after)
    end
end

function _call_with_items(f::_Associative, before, items, after)
    middle = __tuple_length(before) == 0 ? foldl(f, items) : foldl(f, items; init = foldl(f, before))
    return foldl(f, after; init = middle)
end

_call_with_items(::typeof(vcat), before, items, after) = _join_items(Val{1}(), before, items, after)
_call_with_items(::typeof(hcat), before, items, after) = _join_items(Val{2}(), before, items, after)
_join_items(along, before, items, after) = _concatenate(along, (before..., _cat_all(along, items), after...))

function _call_with_items(::typeof(_vect), before, items, after)
    __is_classic() && eltype(items) <: AbstractArray && return _join_items(Val{1}(), before, items, after)
    return vcat(__map_tuple(_vect, before)..., items, __map_tuple(_vect, after)...)
end

_call_with_items(::typeof(string), before, items, after) = string(before..., join(items), after...)
_call_with_items(f::Union{typeof(print),typeof(println)}, before::Tuple{}, items, after) = f(join(items), after...)

function _call_with_items(f::Union{typeof(push!),typeof(append!)}, before::Tuple{Any}, items, ::Tuple{})
    foreach(x -> f(before[1], x), copy(items))
    return before[1]
end

# Any other function is compiled for each number of items, up to eight, for which it has a method.
_call_with_items(f, before, items, after) = _call_with_count(f, before, items, after, Val{0}())

function _call_with_count(f, before, items, after, ::Val{N}) where {N}
    if N > 8
        throw(ArgumentError("cannot splat $(length(items)) items into this call: no method takes them, or they are more than 8"))
    else
        if length(items) == N
            arguments = (before..., __ntuple(k -> _at(items, k), N)..., after...)
            __applicable(f, arguments...) && return f(arguments...)
        end
        return _call_with_count(f, before, items, after, Val{N + 1}())
    end
end
