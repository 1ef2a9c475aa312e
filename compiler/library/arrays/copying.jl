# Copies, shallow and deep.

_is_plain(::Type{T}) where {T} = T <: Number && __is_concrete(T)

function _copy_as(::Type{T}, A::AbstractArray{S}) where {T,S}
    if A isa Array && !_is_plain(S)
        return _map_assigned!(identity, __alloc(T, size(A)), A)
    else
        return _snapshot(T, A)
    end
end

# Elements that were never set stay so.
function _map_assigned!(f, B::Array, A::Array)
    for k in 1:length(A)
        __is_assigned(A, k) && _put!(B, f(__load(A, k)), k)
    end
    return B
end

"""
    copy(A)

A new array with the same elements. Elements that are themselves arrays are shared, not copied.
"""
copy(A::AbstractArray{T}) where {T} = _copy_as(T, A)
copy(x::Number) = x

collect(A::AbstractArray{T}) where {T} = _copy_as(T, A)
collect(::Type{T}, A::AbstractArray) where {T} = _copy_as(T, A)

"""
    copyto!(dest, src)
    copyto!(dest, i, src, j = 1, n = length(src) - j + 1)

Copies the elements of `src` to the start of `dest`, or `n` of them from position `j` to position `i`. Returns `dest`.

```julia
julia> copyto!([0 0 0], [1, 2])
1×3 Matrix{Int64}:
 1  2  0
```
"""
function copyto!(dest::AbstractArray{T}, source::AbstractArray) where {T}
    if ndims(dest) > 1 && ndims(dest) == ndims(source) && size(dest) == size(source)
        return _overwrite!(dest, _snapshot(T, source))
    end
    return copyto!(dest, 1, source, 1, length(source))
end
copyto!(dest::AbstractArray, items) = copyto!(dest, collect(items))

copyto!(dest::AbstractArray, i::Integer, source::AbstractArray, j::Integer = 1) =
    copyto!(dest, i, source, j, length(source) - j + 1)
function copyto!(dest::AbstractArray, i::Integer, source::AbstractArray, j::Integer, n::Integer)
    _item_count(n)
    dest[i:i+n-1] = source[j:j+n-1]
    return dest
end

function copyto!(dest::AbstractArray, to::CartesianIndices, source::AbstractArray, from::CartesianIndices)
    _require_same_size(size(to), size(from))
    dest[to] = source[from]
    return dest
end

"""
    copy!(dest, src)

Makes `dest` equal to `src`, and returns it. A vector is resized if need be; other arrays must have the same size.
"""
function copy!(dest::AbstractArray{T}, source::AbstractArray) where {T}
    items = _snapshot(T, source)
    dest isa Vector && source isa AbstractVector && length(dest) != length(items) && resize!(dest, length(items))
    return _replace!(dest, items)
end

function _replace!(dest::AbstractArray{T}, source::AbstractArray) where {T}
    _require_same_size(size(dest), size(source))
    return _overwrite!(dest, __generate((I...) -> _read(source, I), T, size(dest)))
end

"""
    deepcopy(x)

A copy of `x` and of everything in it. Parts that were shared within `x` are shared within the copy.

```julia
julia> a = [[1], [2]]; b = deepcopy(a); a[1][1] = 9; b[1][1]
1
```
"""
deepcopy(x) = _deepcopy(x, __effect("createCopies", _JS))
deepcopy(A::Array{T}) where {T<:Number} = copy(A)

_deepcopy(x::Union{Number,String,Symbol,Nothing,Function,Type,AbstractRange,_JS}, copies) = x
_deepcopy(t::Tuple, copies) = __map_tuple(x -> _deepcopy(x, copies), t)

function _deepcopy(x::T, copies) where {T}
    __is_mutable(T) || return __construct(T, _deepcopy(__fields(x), copies))
    return _copy_once(x, () -> __construct(T, __fields(x)), copies) do twin
        fields = __fields(x)
        __ntuple(k -> __set_field(twin, k, _deepcopy(fields[k], copies)), __tuple_length(fields))
    end
end

_deepcopy(A::Array{T}, copies) where {T} =
    _copy_once(B -> _map_assigned!(x -> _deepcopy(x, copies), B, A), A, () -> __alloc(T, size(A)), copies)

# The copy is recorded before it is filled in, so that a cycle finds it.
function _copy_once(complete!, x::T, create, copies)::T where {T}
    # Arrays of different types or sizes can share their data.
    key = (_identity(x), __type_name(T), x isa Array ? size(x) : ())
    known = __effect("copyOf", _JS, copies, key)
    _is_undefined(known) || return __unbox(T, known)
    twin = create()
    __effect("recordCopy", Nothing, copies, __box(T, twin), key)
    complete!(twin)
    return twin
end
