# The kernel's own copies of its caller's lists and mutable structs, which it reuses from call to call. A kernel has a
# pool of such mirrors for each type: runtime/boundary/mirrors.ts keeps them.
#
# The loops here are `while` loops because those are not unrolled: they run a few times, and should stay small.

struct _Pool{T}
    state::_JS
end

_open_pool(::Type{T}, states::_JS, k::Int) where {T} = _Pool{T}(__effect("openPool", _JS, states, k))

_pool_of(::Type{T}, pools) where {T} = __fold_tuple((found, pool) -> pool isa _Pool{T} ? pool : found, nothing, pools)

_is_blank(mirror::_JS) = _is_undefined(__js_get(mirror, "value"))
_is_filled(mirror::_JS) = __from_js(Bool, __js_get(mirror, "isFilled"))
_content(::_Pool{T}, mirror::_JS) where {T} = __unbox(T, __js_get(mirror, "value"))
_keep!(pool::_Pool{T}, mirror::_JS, x) where {T} = __effect("keepInMirror", Nothing, pool, mirror, __box(T, x), _identity(x))

_mirrored_object(::Type{T}, value::_JS, ::Nothing, pools) where {T} = __construct(T, _fields_from_js(T, value, pools))

function _mirrored_object(::Type{T}, value::_JS, pool::_Pool, pools) where {T}
    mirror = __effect("mirrorOf", _JS, pool, value)
    if !_is_filled(mirror)
        fields = _fields_from_js(T, value, pools)
        if _is_blank(mirror)
            _keep!(pool, mirror, __construct(T, fields))
        else
            x = _content(pool, mirror)
            __ntuple(k -> __set_field(x, k, fields[k]), __tuple_length(fields))
        end
    end
    return _content(pool, mirror)
end

_mirrored_list(::Type{T}, items::_JS, dims, ::Nothing, pools) where {T} = _fill_list!(__alloc(T, dims), items, false, pools)

function _mirrored_list(::Type{T}, items::_JS, dims, pool::_Pool, pools) where {T}
    mirror = __effect("mirrorOf", _JS, pool, items)
    count = _volume(dims)
    was_full = !_is_blank(mirror) && length(_content(pool, mirror)) >= count
    if __is_growable(_content(pool, mirror)) && !_is_blank(mirror)
        length(_content(pool, mirror)) == count || __resize(_content(pool, mirror), count)
    elseif !was_full
        _keep!(pool, mirror, __alloc(T, dims))
    end
    room = _content(pool, mirror)
    A = __is_growable(room) ? room : __reshape(room, dims)
    _is_filled(mirror) || _fill_list!(A, items, was_full, pools)
    return A
end

@inline function _fill_list!(A::Array{T}, items::_JS, was_full::Bool, pools) where {T}
    k = 0
    while k < length(A)
        __refill(A, _replaceable(_from_js(T, __js_get(items, k), pools)), __add(k, 1), was_full)
        k = __add(k, 1)
    end
    return A
end

_mirrored_numbers(::Type{T}, data::_JS, dims, ::Nothing) where {T} = __js_wrap(T, data, dims)

# Numbers are used where they are. But in a program that resizes such vectors, each is an object, `{ data, length }`.
function _mirrored_numbers(::Type{T}, data::_JS, dims, pool::_Pool) where {T}
    mirror = __effect("nextMirror", _JS, pool, data)
    _is_blank(mirror) && __js_set(mirror, "value", __box(Array{T,1}, __js_wrap(T, data, dims)))
    vector = __js_get(mirror, "value")
    __js_set(vector, "data", data)
    __js_set(vector, "length", _size_to_js(dims[1]))
    __js_set(vector, "foreign", __js(true))
    return _content(pool, mirror)
end

# Calls `f(x, original)` for each mirror that this call has taken.
function _each_mirror(f, pool::_Pool)
    k = 0
    while k < _size_from_js(__js_get(pool.state, "taken"))
        mirror = __js_get(__js_get(pool.state, "mirrors"), k)
        f(_content(pool, mirror), __js_get(mirror, "original"))
        k = __add(k, 1)
    end
end

# The mirror of a list that cannot be resized may have room to spare.
_mirrored_count(A::Array, items::_JS) = __is_growable(A) ? length(A) : _size_from_js(__js_get(items, "length"))

# Mirrors last as long as the module, and must not keep the caller's arrays alive.
function _close_pool(pool::_Pool{T}) where {T}
    __holds_arrays(T) && _each_mirror(_forget!, pool)
    __effect("closePool", Nothing, pool)
end

_forget!(x, original::_JS) = __forget(x)

function _forget!(A::Array{T}, items::_JS) where {T}
    _is_packed(T) && return __js_set(__box(typeof(A), A), "data", __js(nothing))
    k = _mirrored_count(A, items)
    while k > 0
        __forget(A, k)
        k = __sub(k, 1)
    end
end
