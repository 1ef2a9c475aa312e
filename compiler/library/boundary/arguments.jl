# Values from JavaScript. What comes in is in canonical form (docs/calling.md), so it is not checked again. `pools` holds
# the kernel's mirrors (mirrors.jl); a value of a type that has no pool there is made afresh.
#
# An engine boxes a float that is passed to a function or returned from one, so what handles floats is `@inline`.

# Whether arrays of `T` cross as typed arrays. Any other array is a list.
_is_packed(::Type{T}) where {T} = __is_concrete(T) && T <: _Primitive
_is_packed(::Type{Complex{T}}) where {T} = _is_packed(T)

_is_undefined(value::_JS) = __same(value, __js(nothing))

_from_js(::Type{T}, value::_JS) where {T} = _from_js(T, value, ())

@inline function _from_js(::Type{T}, value::_JS, pools) where {T}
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
        return __ntuple(k -> _from_js(types[k], __js_get(value, k - 1), pools), __tuple_length(types))
    elseif __is_mutable(T)
        return _mirrored_object(T, value, _pool_of(T, pools), pools)
    else
        return __construct(T, _fields_from_js(T, value, pools))
    end
end

_from_js(::Type{Symbol}, value::_JS, pools) = Symbol(__from_js(String, value))

function _from_js(::Type{Char}, value::_JS, pools)
    text = __from_js(String, value)
    __require(length(text) == 1, "TypeError", "a Char must be a string of one character, but got {}", length(text))
    return first(text)
end

@inline function _from_js(::Type{Array{T,N}}, value::_JS, pools) where {T,N}
    data, dims = _data_from_js(Array{T,N}, value), _dims_from_js(Array{T,N}, value)
    pool = _pool_of(Array{T,N}, pools)
    return _is_packed(T) ? _mirrored_numbers(T, data, dims, pool) : _mirrored_list(T, data, dims, pool, pools)
end

# Whether the array crosses as its data alone, and not as `{ data, shape }`.
_is_bare(::Type{Array{T,N}}) where {T,N} = N == 1 && !(T <: Complex && _is_packed(T))

_data_from_js(::Type{A}, value::_JS) where {A} = _is_bare(A) ? value : __js_get(value, "data")

# An `ImageData` has no `shape`.
function _dims_from_js(::Type{Array{T,N}}, value::_JS) where {T,N}
    _is_bare(Array{T,N}) && return __ntuple(_ -> _size_from_js(__js_get(value, "length")), N)
    if T === UInt8 && N == 3
        shape = __js_get(value, "shape")
        is_image = _is_undefined(shape)
        return (_size_from_js(is_image ? __js(4.0) : __js_get(shape, 0)),
                _size_from_js(is_image ? __js_get(value, "width") : __js_get(shape, 1)),
                _size_from_js(is_image ? __js_get(value, "height") : __js_get(shape, 2)))
    end
    return _shape_from_js(__js_get(value, "shape"), Val{N}())
end

_shape_from_js(shape::_JS, ::Val{N}) where {N} = __ntuple(d -> _size_from_js(__js_get(shape, d - 1)), N)

# Sizes are numbers under both `int64` settings.
_size_from_js(size::_JS) = __is_wide(Int) ? __pure("foreignNumber", Int, size) : __from_js(Int, size)

@inline function _fields_from_js(::Type{T}, value::_JS, pools) where {T}
    read = (name, F) -> _from_js(F, __js_get(value, name), pools)
    fields = __map_tuple(read, __field_names(T), __field_types(T))
    return __is_mutable(T) ? __map_tuple(_replaceable, fields) : fields
end

# A typed array may be resized where a new one can be written back in its place.
_replaceable(x) = x
function _replaceable(v::Array{T,1}) where {T}
    _is_packed(T) && __is_growable(v) && __js_set(__box(Array{T,1}, v), "foreign", __js(false))
    return v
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
    Array{Float64,1} <: T && __eq(kind, "object") && return _from_js(Array{Float64,1}, value, ())
    message = string("a JavaScript ", kind, " cannot be passed as ", __type_name(T))
    __throw(__effect("juliaError", _JS, __site(), "TypeError", message))
end

# Keywords, from an options object.

@inline _option_from_js(::Type{T}, value::_JS, pools) where {T} = _is_undefined(value) ? nothing : _from_js(T, value, pools)

_is_left_out(option) = option === nothing
_given_option(option) = option
_given_option(::Nothing) = __require(false, "UndefKeywordError", "a keyword was left out")
