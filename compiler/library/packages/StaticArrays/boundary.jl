# Static arrays to and from JavaScript. One crosses as an ordinary vector or matrix does. A vector of immutable ones is
# a flat typed array, and an array of higher rank has one more dimension in front.

const _FlatStatic = Union{SVector{<:Any,<:_Primitive},SMatrix{<:Any,<:Any,<:_Primitive}}

_is_packed(::Type{S}) where {S<:_FlatStatic} = __is_concrete(S) && _is_packed(eltype(S)) && length(S) > 0

function _dims_from_js(::Type{Array{S,N}}, value::_JS) where {S<:_FlatStatic,N}
    _is_packed(S) || return _dims_from_js(Array{Any,N}, value)
    W = length(S)
    if N == 1
        count = _size_from_js(__js_get(value, "length"))
        __require(count % W == 0, "TypeError", "the length of a {} must be a multiple of {}, but is {}", __type_name(Array{S,N}), W, count)
        return (div(count, W),)
    end
    dims = _dims_from_js(Array{eltype(S),N + 1}, value)
    __require(dims[1] == W, "TypeError", "the first size of a {} must be {}, but is {}", __type_name(Array{S,N}), W, dims[1])
    return _tail(dims)
end

function _encode(A::Array{S,N}, seen)::_JS where {S<:_FlatStatic,N}
    _is_packed(S) || return _encode(_snapshot(AbstractArray, A), seen)
    N <= 1 && return __pure("vectorResult", _JS, __js(A), length(S) * length(A))
    return __pure("denseResult", _JS, __js(A), length(S), size(A))
end

_encode(V::SubArray{<:_FlatStatic}, seen) = _encode_copy(V, seen)

@inline function _from_js(::Type{S}, value::_JS, pools) where {S<:_StaticOwn}
    Plain = Array{eltype(S),ndims(S)}
    dims = _dims_from_js(Plain, value)
    __require(dims == size(S), "TypeError", "a {} must have size {}, but has size {}", __type_name(S), size(S), dims)
    cells = __js_wrap(eltype(S), _data_from_js(Plain, value), _padded(size(S), Val{2}()))
    return S <: _MutableStatic ? __construct(S, (cells,)) : S(cells)
end

@inline function _is_unchanged(::Type{S}, x, old::_JS, pools) where {S<:_StaticOwn}
    __is_concrete(S) || return false
    return S <: _MutableStatic ? __same(__js(x.cells), _data_from_js(Array{eltype(S),ndims(S)}, old)) : x === _from_js(S, old, ())
end

_updated(::Type{S}, x, old::_JS, pools) where {S<:_StaticOwn} = _to_js(x)
