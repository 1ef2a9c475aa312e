# Values to JavaScript. `seen` maps each mutable value on the way to its result, so that cycles end. It is `nothing`
# until there is such a value.

# The same JavaScript value for as long as `x` is the same object.
_identity(x) = __box(__typeof(x), x)
_identity(A::Array{T}) where {T} = !_is_packed(T) && __is_growable(A) ? __box(__typeof(A), A) : __js(A)

_lookup(map::_JS, key::_JS) = __effect("foreignLookup", _JS, map, key)
_record(map::_JS, key::_JS, value::_JS) = __effect("foreignRecord", Nothing, map, key, value)

# V8 updates a number in place only in a property that has never held anything else.
function _blank_object(::Type{T}) where {T}
    blanks = __map_tuple(F -> F <: Real ? __js(0.0) : __js(nothing), __field_types(T))
    return __js_object(__field_names(T), blanks)
end

_each_field(f, x) = __map_tuple(f, __field_names(__typeof(x)), __fields(x))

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
    if T <: Int64 && __is_implied_wide() && all(_fits_number, A)
        return _encode(Float64.(A), seen)
    elseif !_is_packed(T)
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
