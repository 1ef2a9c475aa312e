# What a function has changed in its mirrors goes back to the caller's objects when it returns. Elements of typed arrays
# are there already. A part that is as it was is not assigned, so a frozen object will do where nothing in it changes.

# `assigned` holds `Val(k)` for each field that the function may have changed.
function _write_back(pool::_Pool{T}, assigned::Tuple, pools) where {T}
    names, types = __field_names(T), __field_types(T)
    _each_mirror(pool) do x, object
        fields = __fields(x)
        olds = __map_tuple(k -> (_at_field(types, k), __js_get(object, _at_field(names, k))), assigned)
        __map_tuple(assigned, olds) do k, (F, old)
            field = _at_field(fields, k)
            if !_is_unchanged(F, field, old, pools)
                value = T <: SparseMatrixCSC && F <: Int ? _size_to_js(field) : _moved_or_updated(F, field, old, olds, pools)
                __js_set(object, _at_field(names, k), value)
            end
            nothing
        end
    end
end

@inline _at_field(parts, ::Val{K}) where {K} = parts[K]

function _write_back(pool::_Pool{Array{T,N}}, pools) where {T,N}
    _each_mirror(pool) do A, items
        before, count = _size_from_js(__js_get(items, "length")), _mirrored_count(A, items)
        k = 0
        while k < count
            old, position = __js_get(items, k), __add(k, 1)
            if !__is_assigned(A, position)
                __js_set(items, k, __js(nothing))
            elseif k >= before || !_is_unchanged(T, __load(A, position), old, pools)
                __js_set(items, k, _updated(T, __load(A, position), old, pools))
            end
            k = position
        end
        count < before && __js_set(items, "length", _size_to_js(count))
        nothing
    end
end

# Whether `old`, a canonical value of the declared type `T`, still stands for `x`.
@inline function _is_unchanged(::Type{T}, x, old::_JS, pools) where {T}
    if !__is_concrete(T)
        x isa Array{Float64,1} && return __same(__js(x), old) && _is_unchanged(Array{Float64,1}, x, old, pools)
        # `===` in JavaScript does not tell 0.0 from -0.0.
        return x isa Union{_Primitive,String,Nothing} && __same(__js(x), old) && !(x isa AbstractFloat && iszero(x))
    elseif T <: Union{_Primitive,BigInt,String,Nothing,Char,Symbol}
        return x === _from_js(T, old, ())
    elseif T <: Array
        data = _is_packed(eltype(T)) ? __js(x) : _original(x, pools)
        # A list's new length is written to the list itself.
        return __same(data, _data_from_js(T, old)) &&
               ((ndims(x) == 1 && !_is_packed(eltype(T))) || size(x) == _dims_from_js(T, old))
    elseif __is_mutable(T)
        return __same(_original(x, pools), old)
    else
        same = __map_tuple(__field_types(T), __fields(x), _keys_in_js(T)) do F, field, key
            _is_unchanged(F, field, __js_get(old, key), pools)
        end
        return _all_true(same)
    end
end

_keys_in_js(::Type{T}) where {T} = T <: Tuple ? __ntuple(k -> k - 1, __tuple_length(__field_types(T))) : __field_names(T)

function _original(x::T, pools) where {T}
    pool = _pool_of(T, pools)
    return pool === nothing ? __js(nothing) : __effect("originalOf", _JS, pool, _identity(x))
end

# Matrices that swap fields, as double buffers do, take their `{ data, shape }` objects with them.
@inline function _moved_or_updated(::Type{T}, x, old::_JS, olds, pools) where {T}
    (__is_concrete(T) && T <: Array && !_is_bare(T)) || return _updated(T, x, old, pools)
    moved = __fold_tuple(__js(nothing), olds) do found, (F, other)
        F === T && _is_unchanged(T, x, other, pools) ? other : found
    end
    return _is_undefined(moved) ? _updated(T, x, old, pools) : moved
end

# What belongs where `old` was, which may be undefined. The parts of it that have not changed are kept.
@inline function _updated(::Type{T}, x, old::_JS, pools)::_JS where {T}
    if x isa Union{_Primitive,BigInt,String,Nothing,Char,Symbol} || (x isa Array && _is_packed(eltype(x)))
        return _to_js(x)
    elseif !__is_concrete(T)
        return _encode(x, __effect("counterparts", _JS, pools))
    elseif __is_mutable(T)
        original = x isa Array && ndims(x) != 1 ? __js(nothing) : _original(x, pools)
        return _is_undefined(original) ? _encode(x, __effect("counterparts", _JS, pools)) : original
    else
        parts = __map_tuple(__field_types(T), __fields(x), _keys_in_js(T)) do F, field, key
            part = __effect("foreignPart", _JS, old, key)
            is_kept = !(F <: _Primitive) && !_is_undefined(part) && _is_unchanged(F, field, part, pools)
            is_kept ? part : _updated(F, field, part, pools)
        end
        return T <: Tuple ? __js_array(parts...) : __js_object(__field_names(T), parts)
    end
end
