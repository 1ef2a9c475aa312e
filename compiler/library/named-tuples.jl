# Named tuples. Their values are an ordinary tuple, which does most of the work.

values(t::NamedTuple) = __fields(t)
keys(t::NamedTuple) = __map_tuple(Symbol, __field_names(typeof(t)))
length(t::NamedTuple) = __tuple_length(__fields(t))
isempty(t::NamedTuple) = length(t) == 0
firstindex(::NamedTuple) = 1
lastindex(t::NamedTuple) = length(t)
first(t::NamedTuple) = first(__fields(t))
last(t::NamedTuple) = last(__fields(t))

"""
    Tuple(items)

The items as a tuple. One made from a vector has at most eight.
"""
Tuple(t::NamedTuple) = __fields(t)

_is_counted(t::NamedTuple) = length(t) > 0
_item(t::NamedTuple, k) = __tuple_get(__fields(t), k)
iterate(t::NamedTuple, state...) = iterate(__fields(t), state...)
_splat(t::NamedTuple) = __fields(t)
_destructure(t::NamedTuple, k) = __tuple_get(__fields(t), __static(k))

getindex(t::NamedTuple, i::Integer) = __fields(t)[i]
function getindex(t::NamedTuple, name::Symbol)
    k = _field_position(t, name)
    __require(k > 0, "ErrorException", "the named tuple has no field {}", string(name))
    return __tuple_get(__fields(t), k)
end

function _field_position(t::NamedTuple, name::Symbol)
    names = keys(t)
    return __fold_tuple(+, 0, __ntuple(k -> names[k] == name ? k : 0, length(t)))
end

haskey(t::NamedTuple, name::Symbol) = _field_position(t, name) > 0
get(t::NamedTuple, name::Symbol, default) = haskey(t, name) ? t[name] : default

==(s::NamedTuple, t::NamedTuple) = keys(s) == keys(t) && __fields(s) == __fields(t)
isequal(s::NamedTuple, t::NamedTuple) = keys(s) == keys(t) && isequal(__fields(s), __fields(t))
isless(s::NamedTuple, t::NamedTuple) = isless(__fields(s), __fields(t))

"""
    merge(a::NamedTuple, bs::NamedTuple...)

A named tuple with the fields of all the arguments. Of two fields with one name, the later gives the value.

```julia
julia> merge((a = 1, b = 2), (b = 3,))
(a = 1, b = 3)
```
"""
merge(t::NamedTuple, others::NamedTuple...) = __fold_tuple((a, b) -> (; a..., b...), t, others)

map(f, t::NamedTuple, others::NamedTuple...) =
    __construct(typeof(t), __map_tuple(f, __fields(t), __map_tuple(values, others)...))
convert(::Type{T}, t::NamedTuple) where {T<:NamedTuple} =
    t isa T ? t : __construct(T, __map_tuple(convert, __field_types(T), __fields(t)))
