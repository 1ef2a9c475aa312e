# Calls such as `f(a, items..., b)`, where the number of `items` is only known when the program runs. Each of the
# `parts` is a tuple of arguments or a collection to splat.

const _Associative = Union{typeof(+),typeof(*),typeof(max),typeof(min),typeof(&),typeof(|),typeof(gcd),typeof(lcm)}

_splat_call(f, parts...; options...) = _call_with_parts(f, __map_tuple(_splat_part, parts); options...)

_splat_part(items::Tuple) = items
_splat_part(items::Union{Number,Pair,NamedTuple}) = _splat(items)
_splat_part(items) = vec(_as_array(items))

# The arguments, with `merge(items)` in the place of each collection.
_merged_parts(merge, parts) =
    __fold_tuple((all, part) -> part isa Tuple ? (all..., part...) : (all..., merge(part)), (), parts)

_join_parts(along, parts) = _concatenate(along, _merged_parts(items -> _cat_all(along, items), parts))
_call_with_parts(::typeof(vcat), parts) = _join_parts(Val{1}(), parts)
_call_with_parts(::typeof(hcat), parts) = _join_parts(Val{2}(), parts)
function _call_with_parts(::typeof(cat), parts; dims = nothing)
    dims === nothing || return _join_parts(Val{__static(dims)}(), parts)
    return _join_parts(Val{__static(parts[1][1])}(), (_tail(parts[1]), _tail(parts)...))
end

function _call_with_parts(::typeof(_vect), parts)
    __is_classic() || return _vector_of_parts(parts)
    if __fold_tuple((found, part) -> found || _holds_arrays(part), false, parts)
        __dialects_differ_mildly("`[vs...]` joins arrays in classic, and makes a vector of arrays in modern")
    end
    return _join_parts(Val{1}(), parts)
end

_holds_arrays(part) = part isa Tuple ? _has_array(part) : part isa AbstractArray{<:AbstractArray}

_vector_of_parts(parts) =
    vcat(__fold_tuple((all, part) -> (all..., (part isa Tuple ? __map_tuple(_vect, part) : (part,))...), (), parts)...)

_call_with_parts(f::_Associative, parts) = foldl(f, _vector_of_parts(parts))
_call_with_parts(f::Union{typeof(string),typeof(print),typeof(println)}, parts) = f(_merged_parts(join, parts)...)

function _call_with_parts(f::Union{typeof(push!),typeof(append!)}, parts::Tuple{Tuple{Any},Vararg{Any}})
    target = parts[1][1]
    foreach(x -> f(target, x), _vector_of_parts(_tail(parts)))
    return target
end

# Any other function is compiled for each number of items, up to eight, for which it has a method.
_call_with_parts(f, parts; options...) = _call_with_rest(f, (), parts, options)

function _call_with_rest(f, arguments, parts, options)
    if __tuple_length(parts) == 0
        __applicable(f, arguments...) && return f(arguments...; options...)
        __require(false, "MethodError", "no method of {} takes these {} arguments", string(f), length(arguments))
    elseif parts[1] isa Tuple
        return _call_with_rest(f, (arguments..., parts[1]...), _tail(parts), options)
    else
        return _with_items(items -> _call_with_rest(f, (arguments..., items...), _tail(parts), options), parts[1], ())
    end
end

# `f` of the tuple of `items`, of which `taken` are the first.
function _with_items(f, items, taken::NTuple{N,Any}) where {N}
    length(items) == N && return f(taken)
    __require(N < 8, "ArgumentError",
        "cannot splat {} items here: a tuple made at run time has at most 8", length(items))
    return _with_items(f, items, (taken..., _at(items, N + 1)))
end
