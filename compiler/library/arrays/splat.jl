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
    if __fold_tuple((found, part) -> found || _splats_arrays(part), false, parts)
        __warning("dialect-unchosen", "`[vs...]` joins arrays in classic, and makes a vector of arrays in modern")
    end
    return _join_parts(Val{1}(), parts)
end

_splats_arrays(part) = part isa Tuple ? _has_array(part) : part isa AbstractArray{<:AbstractArray}

_vector_of_parts(parts) =
    vcat(__fold_tuple((all, part) -> (all..., (part isa Tuple ? __map_tuple(_vect, part) : (part,))...), (), parts)...)

_call_with_parts(f::_Associative, parts) = foldl(f, _vector_of_parts(parts))
_call_with_parts(f::Union{typeof(string),typeof(print),typeof(println)}, parts) = f(_merged_parts(join, parts)...)

function _call_with_parts(f::Union{typeof(push!),typeof(append!)}, parts::Tuple{Tuple{Any},Vararg{Any}})
    target = parts[1][1]
    foreach(x -> f(target, x), _vector_of_parts(_tail(parts)))
    return target
end

# An operator that is applied in turn needs no tuple: each array is broadcast with the result so far.
function _call_with_parts(::typeof(broadcast), parts::Tuple{Tuple{Union{typeof(+),typeof(*),typeof(max),typeof(min)},Vararg{Any}},Vararg{Any}})
    op = parts[1][1]
    total = __fold_tuple(nothing, (_tail(parts[1]), _tail(parts)...)) do before, part
        _fold((sofar, x) -> sofar === nothing ? broadcast(identity, x) : broadcast(op, sofar, x), before, part)
    end
    __require(total !== nothing, "MethodError", "no method of {} takes no arguments", string(op))
    return something(total)
end

# Any other function is compiled for each number of items, up to eight for each collection, for which it has a method.
_call_with_parts(f, parts; options...) = _call_with_rest(f, (), parts, options, Val{8}())

function _call_with_rest(f, arguments, parts, options, most::Val{M}) where {M}
    if __tuple_length(parts) == 0
        _takes(f, arguments) && return f(arguments...; options...)
        __require(false, "MethodError", "no method of {} takes these {} arguments", string(f), length(arguments))
    elseif parts[1] isa Tuple
        return _call_with_rest(f, (arguments..., parts[1]...), _tail(parts), options, most)
    elseif __tuple_length(parts) > 1 && _are_alike(parts[1], parts[2])
        # As one list they need code for each total length, not for each combination of lengths.
        return _call_with_rest(f, arguments, (vcat(parts[1], parts[2]), _drop(parts, Val{2}())...), options, Val{M + 8}())
    else
        call = items -> _call_with_rest(f, (arguments..., items...), _tail(parts), options, Val{8}())
        return _with_items(call, parts[1], (), most)
    end
end

_are_alike(a, b) = b isa AbstractVector && __is_concrete(eltype(a)) && eltype(a) === eltype(b)

_takes(f, arguments) = __applicable(f, arguments...)

# `broadcast` takes anything, so the question goes to the function that it applies.
function _takes(::typeof(broadcast), arguments::Tuple{Any,Vararg{Any}})
    is_plain = __fold_tuple((all, x) -> all && (x isa Number || (x isa AbstractArray && _is_plain(eltype(x)))), true, _tail(arguments))
    return !is_plain || __return_type(_takes_elements, typeof(arguments)) === Val{true}
end

_takes_elements(arguments) = Val{__applicable(arguments[1], __map_tuple(first, _tail(arguments))...)}()

# `f` of the tuple of `items`, of which `taken` are the first.
function _with_items(f, items, taken::NTuple{N,Any}, most::Val{M}) where {N,M}
    length(items) == N && return f(taken)
    __require(N < M, "ArgumentError",
              "cannot splat {} items here: a tuple made at run time has at most {}", length(items), M)
    return _with_items(f, items, (taken..., _at(items, N + 1)), most)
end
