# New arrays.

# Sizes come as one tuple or as separate arguments, each a number or an axis.
const _Size = Union{Integer,OneTo,Tuple}
_dims(sizes::Tuple{Tuple}) = _dims(sizes[1])
_dims(sizes::Tuple) = __map_tuple(n -> _index(n isa OneTo ? n.stop : n), sizes)

"""
    Array{T}(undef, dims...)
    Array(T, dims...)
    Array{T}(A)

An array whose elements are not yet set, or a copy of `A` with the element type `T`. `Vector` and `Matrix` take the
same arguments.
"""
Array{T}(::UndefInitializer, sizes::_Size...) where {T} = __alloc(T, _dims(sizes))
Array(::Type{T}, sizes::_Size...) where {T} = __alloc(T, _dims(sizes))
Array{T,N}(::UndefInitializer, sizes::Vararg{Integer,N}) where {T,N} = __alloc(T, _dims(sizes))
Array{T,N}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N} = __alloc(T, _dims(dims))
Array{T,N}(::Nothing, sizes::_Size...) where {T,N} = fill!(Array{T,N}(undef, sizes...), nothing)
Array{T,1}() where {T} = __alloc(T, (0,))
Array{T,N}(A::AbstractArray{S,N}) where {T,S,N} = _copy_as(T, A)
Array{T}(A::AbstractArray) where {T} = _copy_as(T, A)
Array(A::AbstractArray{T}) where {T} = _copy_as(T, A)

# `Vector` and `Matrix` without an element type, and `BitArray` without a rank.
(::Type{Array{S,1} where S})() = __alloc(Any, (0,))
(::Type{Array{S,N} where S})(::UndefInitializer, sizes::Vararg{Integer,N}) where {N} = cell(sizes)
(::Type{Array{S,N} where S})(A::AbstractArray{T,N}) where {T,N} = _copy_as(T, A)

convert(::Type{T}, A::AbstractArray) where {T<:Array} = A isa T ? A : T(A)
convert(::Type{AbstractArray{T,N}}, A::AbstractArray{S,N}) where {T,S,N} = S === T ? A : _copy_as(T, A)
convert(::Type{AbstractArray{T}}, A::AbstractArray{S}) where {T,S} = S === T ? A : _copy_as(T, A)

promote_rule(::Type{Array{S,N}}, ::Type{Array{T,N}}) where {S,T,N} = Array{promote_type(S, T),N}

"""
    cell(dims...)

An array of `Any` whose elements are not yet set.
"""
cell(sizes::_Size...) = __alloc(Any, _dims(sizes))

"""
    similar(A, T = eltype(A), dims = size(A))

An array of the same kind as `A`, with elements of type `T` that are not yet set.

```julia
julia> size(similar([1, 2], Float32, 3, 1))
(3, 1)
```
"""
similar(A::AbstractArray, ::Type{T}, dims::Tuple) where {T} = __alloc(T, _dims(dims))
similar(A::AbstractArray, ::Type{T}, sizes::Union{Integer,OneTo}...) where {T} =
    similar(A, T, __tuple_length(sizes) == 0 ? size(A) : _dims(sizes))
similar(A::AbstractArray{T}, sizes::_Size...) where {T} =
    similar(A, T, __tuple_length(sizes) == 0 ? size(A) : _dims(sizes))
similar(::Type{A}, sizes::_Size...) where {A<:Array} = __alloc(eltype(A), _dims(sizes))

_filled(::Type{T}, x, dims) where {T} = __generate((I...) -> x, T, dims)

"""
    fill(x, dims...)

An array in which every element is `x`.

```julia
julia> fill(7, 1, 2)
1×2 Matrix{Int64}:
 7  7
```
"""
fill(x, sizes::_Size...) = _filled(typeof(x), x, _dims(sizes))

"""
    fill!(A, x)

Sets every element of `A` to `x`, and returns `A`.
"""
function fill!(A::AbstractArray{T}, x) where {T}
    value = convert(T, x)
    _each_index((I...) -> _put!(A, value, I...), size(A))
    return A
end

"""
    zeros(T = Float64, dims...)

An array of zeros.

```julia
julia> zeros(Int, 1, 2)
1×2 Matrix{Int64}:
 0  0
```
"""
zeros(::Type{T}, sizes::_Size...) where {T} = _filled(T, zero(T), _dims(sizes))
zeros(sizes::_Size...) = _filled(Float64, 0.0, _dims(sizes))
zero(A::AbstractArray{T}) where {T} = T <: Number ? _filled(T, zero(T), size(A)) : map(zero, A)

"""
    ones(T = Float64, dims...)

An array of ones.
"""
ones(::Type{T}, sizes::_Size...) where {T} = _filled(T, one(T), _dims(sizes))
ones(sizes::_Size...) = _filled(Float64, 1.0, _dims(sizes))

"""
    trues(dims...)

A `Bool` array in which every element is `true`.
"""
trues(sizes::_Size...) = _filled(Bool, true, _dims(sizes))

"""
    falses(dims...)

A `Bool` array in which every element is `false`.
"""
falses(sizes::_Size...) = _filled(Bool, false, _dims(sizes))

"""
    eye(T = Float64, m, n = m)

The `m`×`n` identity matrix. `eye(A)` has the size and element type of `A`.

```julia
julia> eye(2)
2×2 Matrix{Float64}:
 1.0  0.0
 0.0  1.0
```
"""
eye(::Type{T}, m::Integer, n::Integer = m) where {T} = __generate((i, j) -> i == j ? one(T) : zero(T), T, _dims((m, n)))
eye(m::Integer, n::Integer = m) = eye(Float64, m, n)
eye(dims::Tuple{Integer,Integer}) = eye(Float64, dims...)
eye(A::AbstractMatrix{T}) where {T} = eye(T, size(A)...)

# `T[a, b]`
function getindex(::Type{T}, items...) where {T}
    v = __alloc(T, (__tuple_length(items),))
    __fold_tuple((k, x) -> (_put!(v, x, k); __add(k, 1)), 1, items)
    return v
end

# `[a, b]`
_vect() = __alloc(Any, (0,))
_vect(items...) = getindex(__fold_tuple((T, x) -> promote_type(T, typeof(x)), typeof(items[1]), items), items...)
