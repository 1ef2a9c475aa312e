# The same data, seen another way.

"""
    reshape(A, dims...)

The elements of `A` under other dimensions, one of which may be `:`. The result shares its data with `A`, unless `A` is
a range.

```julia
julia> reshape(1:4, 2, :)
2×2 Matrix{Int64}:
 1  3
 2  4
```
"""
reshape(A::AbstractArray, sizes::Union{Integer,OneTo,Colon}...) = reshape(A, sizes)
function reshape(A::AbstractArray, sizes::Tuple)
    dims = _complete_dims(length(A), sizes)
    fits = _all_true(__map_tuple(n -> n >= 0, dims)) & (__fold_tuple(*, 1, dims) == length(A))
    __require(fits, "DimensionMismatch", "new dimensions {} must be consistent with array size {}", dims, length(A))
    return _reshape(A, dims)
end

function _complete_dims(total, sizes::Tuple)
    colons = __fold_tuple((count, n) -> n isa Colon ? count + 1 : count, 0, sizes)
    colons == 0 && return _dims(sizes)
    __require(colons == 1, "DimensionMismatch", "only one of the new dimensions may be left open with `:`")
    given = _dims(__map_tuple(n -> n isa Colon ? 1 : n, sizes))
    known = __fold_tuple(*, 1, given)
    open = known > 0 ? div(total, known) : 0
    __require(open * known == total, "DimensionMismatch", "array size {} must be divisible by {}", total, known)
    return __map_tuple((n, m) -> n isa Colon ? open : m, sizes, given)
end

_reshape(A::Array, dims) = __reshape(A, dims)
_reshape(r::AbstractRange{T}, dims) where {T} = __generate((I...) -> _at(r, _linear(dims, I)), T, dims)
_reshape(A::AbstractArray, dims) = _subarray(A, (LinearIndices(dims),))

"""
    vec(A)

The elements of `A` as a vector that shares its data.
"""
vec(A::AbstractArray) = _reshape(A, (length(A),))
vec(v::AbstractVector) = v

"""
    dropdims(A; dims)

`A` without the dimensions `dims`, which must have size 1. `squeeze(A, dims)` is the same.

```julia
julia> size(dropdims(zeros(2, 1, 3); dims = 2))
(2, 3)
```
"""
dropdims(A::AbstractArray; dims) = squeeze(A, dims)

squeeze(A::AbstractArray, d::Integer) = squeeze(A, (d,))
function squeeze(A::AbstractArray{T,N}, dropped::NTuple{M,Integer}) where {T,N,M}
    __map_tuple(dropped) do d
        __require((1 <= d) & (d <= N), "ArgumentError", "dropped dims must be in range 1:{}, got {}", N, d)
        __require(size(A, d) == 1, "ArgumentError",
            "dropped dims must all be size 1, but dimension {} has size {}", d, size(A, d))
        __require(count(e -> e == d, dropped) == 1, "ArgumentError", "dropped dims must be unique")
    end
    return _reshape(A, __ntuple(k -> size(A, _kept_dimension(k, dropped)), M < N ? N - M : 0))
end

function _kept_dimension(k, dropped)
    d = 0
    while k > 0
        d += 1
        d in dropped || (k -= 1)
    end
    return d
end

"""
    reinterpret(T, A)

The bytes of `A`, read as elements of type `T`. The first dimension grows or shrinks to fit. The result shares its data
with `A`, unless `A` holds `Int64`s in their narrow form.

```julia
julia> reinterpret(Int32, Float32[1])[1]
1065353216
```
"""
function reinterpret(::Type{T}, A::Array{S,N}) where {T,S,N}
    source = _is_narrow(S) ? _snapshot(_true_bits(S), A) : A
    if sizeof(T) == sizeof(S)
        return __reinterpret(_true_bits(T), source, size(A))
    end
    bytes = size(A, 1) * sizeof(S)
    __require(N > 0 && rem(bytes, sizeof(T)) == 0, "ArgumentError",
        "cannot reinterpret {} bytes along the first dimension as elements of {} bytes", bytes, sizeof(T))
    return __reinterpret(_true_bits(T), source, __ntuple(d -> d == 1 ? div(bytes, sizeof(T)) : size(A, d), N))
end
reinterpret(::Type{T}, A::Array, dims::Tuple) where {T} = reshape(reinterpret(T, vec(A)), dims)

function reinterpret(::Type{T}, A::AbstractArray{S}) where {T,S}
    if A isa AbstractRange || _is_narrow(S)
        return reinterpret(T, collect(A))
    elseif A isa SubArray && sizeof(T) == sizeof(S)
        return _subarray(reinterpret(T, A.parent), A.indices)
    else
        __compile_error("the bytes of this array are not in one piece", "Use `reinterpret(T, collect(A))`.")
    end
end

_is_narrow(::Type{Complex{T}}) where {T} = _is_narrow(T)
_true_bits(::Type{T}) where {T} = T <: Int64 ? _Wide : T
_true_bits(::Type{Complex{T}}) where {T} = Complex{_true_bits(T)}

"""
    insertdims(A; dims)

The same data with dimensions of size 1 at `dims`: the reverse of `dropdims`.
"""
function insertdims(A::AbstractArray{T,N}; dims) where {T,N}
    added = dims isa Integer ? (dims,) : dims
    M = N + length(added)
    __require(count(in(added), 1:M) == length(added), "ArgumentError", "inserted dims must be unique and in range 1:{}", M)
    return reshape(A, __ntuple(d -> d in added ? 1 : size(A, d - count(<(d), added)), M))
end
