# Values to and from JavaScript. What comes in is in canonical form (docs/calling.md), so it is not checked again.

# Whether arrays of `T` cross as typed arrays. Any other array is a list.
_is_packed(::Type{T}) where {T} = __is_concrete(T) && T <: _Primitive
_is_packed(::Type{Complex{T}}) where {T} = _is_packed(T)

_is_undefined(value::_JS) = __eq(__pure("foreignKind", String, value), "undefined")

# The same JavaScript value for as long as `x` is the same object.
_identity(x) = __box(__typeof(x), x)
_identity(A::Array) = __js(A)

_lookup(map::_JS, key::_JS) = __effect("foreignLookup", _JS, map, key)
_record(map::_JS, key::_JS, value::_JS) = __effect("foreignRecord", Nothing, map, key, value)

# Pairs the objects of one call with ours, both ways. Undefined where no object can occur twice.
_links(value::_JS) = __js_get(value, "#links")

function _blank_object(::Type{T}) where {T}
    names = __field_names(T)
    return __js_object(names, __map_tuple(name -> __js(nothing), names))
end

_each_field(f, x) = __map_tuple(f, __field_names(__typeof(x)), __fields(x))

# From JavaScript

function _from_js(::Type{T}, value::_JS) where {T}
    if !__is_concrete(T)
        return _from_unknown(T, value)
    elseif __is_wide(T)
        return __from_js(T, __pure("foreignBigInt", _JS, value))
    elseif T <: Union{_Primitive,String}
        return __from_js(T, value)
    elseif T <: Nothing
        return nothing
    elseif T <: Tuple
        types = __field_types(T)
        return __ntuple(k -> _from_js(types[k], __js_get(value, k - 1)), __tuple_length(types))
    elseif __is_mutable(T)
        return _once(() -> _struct_from_js(T, value), T, value, _links(value))
    else
        return _struct_from_js(T, value)
    end
end

_from_js(::Type{Symbol}, value::_JS) = Symbol(__from_js(String, value))

function _from_js(::Type{Char}, value::_JS)
    text = __from_js(String, value)
    __require(length(text) == 1, "TypeError", "a Char must be a string of one character, but got {}", length(text))
    return first(text)
end

function _from_js(::Type{Array{T,N}}, value::_JS) where {T,N}
    bare = N == 1 && !(T <: Complex && _is_packed(T))
    data = bare ? value : __js_get(value, "data")
    dims = __ntuple(N) do d
        size = bare ? __js_get(value, "length") : __js_get(__js_get(value, "shape"), d - 1)
        __is_wide(Int) ? __pure("foreignNumber", Int, size) : __from_js(Int, size)
    end
    if _is_packed(T)
        return __js_wrap(T, data, dims)
    else
        return _once(() -> _list_from_js(T, data, dims), Array{T,N}, data, _links(data))
    end
end

function _list_from_js(::Type{T}, data::_JS, dims) where {T}
    A = __alloc(T, dims)
    for k in 1:length(A)
        __store(A, _replaceable(_from_js(T, __js_get(data, k - 1))), k)
    end
    return A
end

function _struct_from_js(::Type{T}, value::_JS) where {T}
    read = (name, F) -> _from_js(F, __js_get(value, name))
    fields = __map_tuple(read, __field_names(T), __field_types(T))
    return __construct(T, __is_mutable(T) ? __map_tuple(_replaceable, fields) : fields)
end

# A typed array may be resized where a new one can be written back in its place.
_replaceable(x) = x
_replaceable(v::Array{T,1}) where {T} = _is_packed(T) && __is_growable(v) ? __reshape(v, size(v)) : v

# An object that the caller passes twice is one object here too.
function _once(make, ::Type{T}, value::_JS, links::_JS) where {T}
    # The second lookup is a call that V8 sees is never made, so it drops the branch and need not allocate `x`.
    _is_undefined(_lookup(links, value)) || return __unbox(T, _lookup(links, value))
    x = make()
    if !_is_undefined(links)
        _record(links, value, __box(T, x))
        _record(links, _identity(x), value)
    end
    return x
end

function _from_unknown(::Type{T}, value::_JS) where {T}
    kind = __pure("foreignKind", String, value)
    if Float64 <: T
        __eq(kind, "number") && return __from_js(Float64, value)
    elseif Int <: T
        __eq(kind, "number") && return Int(__from_js(Float64, value))
    end
    Bool <: T && __eq(kind, "boolean") && return __from_js(Bool, value)
    String <: T && __eq(kind, "string") && return __from_js(String, value)
    Nothing <: T && __eq(kind, "undefined") && return nothing
    Array{Float64,1} <: T && __eq(kind, "object") && return _from_js(Array{Float64,1}, value)
    message = string("a JavaScript ", kind, " cannot be passed as ", __type_name(T))
    __throw(__effect("juliaError", _JS, __site(), "TypeError", message))
end

# To JavaScript. `seen` maps each mutable value on the way to its result, so that cycles end. It is `nothing` until
# there is such a value.

_to_js(x) = _encode(x, nothing)

_seen(seen::_JS) = seen
_seen(::Nothing) = __effect("foreignMap", _JS)

_encode(x::Union{_Primitive,String,Nothing}, seen) = __js(x)
_encode(x::_JS, seen) = x
_encode(x::AbstractIrrational, seen) = __js(Float64(x))
_encode(x::Char, seen) = __js(string(x))
_encode(x::Symbol, seen) = __js(x.name)
_encode(T::Type, seen) = __js(__type_name(T))
_encode(f::Function, seen) = __js(__function_name(f))
_encode(t::Tuple, seen) = __js_array(__map_tuple(x -> _encode(x, seen), t)...)

function _encode(x::T, seen)::_JS where {T}
    if __is_mutable(T)
        return _encode_once(x, () -> _blank_object(T), _seen(seen)) do object, inner
            _each_field((name, field) -> __js_set(object, name, _encode(field, inner)), x)
        end
    else
        return __js_object(__field_names(T), __map_tuple(field -> _encode(field, seen), __fields(x)))
    end
end

function _encode_once(fill, x, blank, seen::_JS)
    known = _lookup(seen, _identity(x))
    _is_undefined(known) || return known
    result = blank()
    _record(seen, _identity(x), result)
    fill(result, seen)
    return result
end

function _encode(A::Array{T,N}, seen)::_JS where {T,N}
    if !_is_packed(T)
        items = _encode_once(A, () -> __js_array(), _seen(seen)) do list, inner
            for k in 1:length(A)
                __js_set(list, k - 1, __is_assigned(A, k) ? _encode(__load(A, k), inner) : __js(nothing))
            end
        end
        return N == 1 ? items : __pure("denseResult", _JS, items, size(A))
    elseif N == 1 && !(T <: Complex)
        return __pure("vectorResult", _JS, __js(A), length(A))
    else
        return _tag_complex(T, __pure("denseResult", _JS, __js(A), size(A)))
    end
end

_tag_complex(::Type{T}, result::_JS) where {T} = T <: Complex ? __pure("complexResult", _JS, result) : result

_encode(A::AbstractArray, seen) = _encode_copy(A, seen)
_encode_copy(A::AbstractArray{T}, seen) where {T} = _encode(__generate((I...) -> A[I...], T, size(A)), seen)

function _encode(V::SubArray{T}, seen) where {T}
    if _is_packed(T) && _is_strided(V)
        data = __js(_strided_parent(V))
        return _tag_complex(T, __pure("stridedResult", _JS, data, _strided_offset(V), size(V), strides(V)))
    else
        return _encode_copy(V, seen)
    end
end

# The sizes of a sparse matrix are numbers under both `int64` settings.
_size_to_js(n::Int) = __pure("foreignNumber", _JS, n)

function _encode(S::SparseMatrixCSC, seen)
    parts = (_size_to_js(S.m), _size_to_js(S.n), _encode(S.colptr, seen), _encode(S.rowval, seen), _encode(S.nzval, seen))
    return __js_object(("m", "n", "colptr", "rowval", "nzval"), parts)
end

function _encode(d::Dict, seen)::_JS
    return _encode_once(d, () -> __effect("foreignMap", _JS), _seen(seen)) do map, inner
        for (key, value) in d
            _record(map, _encode(key, inner), _encode(value, inner))
        end
    end
end

function _encode(s::Set, seen)::_JS
    set = __effect("foreignSet", _JS)
    for item in s
        __effect("foreignAdd", Nothing, set, _encode(item, seen))
    end
    return set
end

# Back to the caller, once a function has written to its argument. Elements of typed arrays are already there.

function _write_back(x, value::_JS)
    _refresh(x, value, _links(value))
    return nothing
end

function _write_back(A::Array{T,N}, value::_JS) where {T,N}
    if !_is_packed(T)
        items = N == 1 ? value : __js_get(value, "data")
        _refresh_items(A, items, _links(items))
    end
    return nothing
end

_part(old::_JS, key) = __effect("foreignPart", _JS, old, key)

# Updates `value` from the parts of `x`. An immutable value has only what is inside its parts to update.
function _refresh(x::T, value::_JS, links::_JS) where {T}
    if T <: Tuple
        __ntuple(k -> _write_back(x[k], __js_get(value, k - 1)), __tuple_length(x))
    elseif T <: Union{_Primitive,String,Nothing,Char,Symbol}
        nothing
    elseif !__is_mutable(T)
        _each_field((name, field) -> _write_back(field, __js_get(value, name)), x)
    elseif __effect("firstVisit", Bool, links, value)
        _each_field((name, field) -> __js_set(value, name, _updated(field, __js_get(value, name), links)), x)
    end
    return nothing
end

function _refresh(S::SparseMatrixCSC, value::_JS, links::_JS)
    __js_set(value, "m", _size_to_js(S.m))
    __js_set(value, "n", _size_to_js(S.n))
    __js_set(value, "colptr", _updated(S.colptr, __js_get(value, "colptr"), links))
    __js_set(value, "rowval", _updated(S.rowval, __js_get(value, "rowval"), links))
    __js_set(value, "nzval", _updated(S.nzval, __js_get(value, "nzval"), links))
    return nothing
end

function _refresh_items(A::Array, items::_JS, links::_JS)
    __effect("firstVisit", Bool, links, items) || return nothing
    for k in 1:length(A)
        item = __is_assigned(A, k) ? _updated(__load(A, k), __js_get(items, k - 1), links) : __js(nothing)
        __js_set(items, k - 1, item)
    end
    __js_set(items, "length", _size_to_js(length(A)))
    return nothing
end

# The caller's object that `x` was made from, or a new one.
function _counterpart(blank, x, links::_JS)
    known = _lookup(links, _identity(x))
    _is_undefined(known) || return known
    fresh = blank()
    _record(links, _identity(x), fresh)
    return fresh
end

# What belongs in a field or element that held `old`: `old` itself, unless the value there has changed.
function _updated(x::T, old::_JS, links::_JS)::_JS where {T}
    if T <: Union{_Primitive,String,Nothing,Char,Symbol,Type,Function,AbstractIrrational,Dict,Set}
        return _to_js(x)
    elseif T <: Tuple
        items = __ntuple(k -> _updated(x[k], _part(old, k - 1), links), __tuple_length(x))
        return __effect("keepIfSame", _JS, __js_array(items...), old)
    elseif __is_mutable(T)
        object = _counterpart(() -> _blank_object(T), x, links)
        _refresh(x, object, links)
        return object
    else
        fields = _each_field((name, field) -> _updated(field, _part(old, name), links), x)
        return __effect("keepIfSame", _JS, __js_object(__field_names(T), fields), old)
    end
end

function _updated(A::Array{T,N}, old::_JS, links::_JS)::_JS where {T,N}
    data = _is_packed(T) ? __js(A) : _counterpart(() -> __js_array(), A, links)
    _is_packed(T) || _refresh_items(A, data, links)
    __effect("isSameArray", Bool, old, data, size(A)) && return old
    if _is_packed(T)
        return _to_js(A)
    else
        return N == 1 ? data : __pure("denseResult", _JS, data, size(A))
    end
end
