# Indices of several dimensions as values, and arrays of them.

"""
    CartesianIndex(i, j, …)

One index for each of several dimensions: `A[CartesianIndex(i, j)]` is `A[i, j]`.
"""
struct CartesianIndex{N}
    I::NTuple{N,Int}
    CartesianIndex{N}(I::NTuple{N,Integer}) where {N} = new{N}(__map_tuple(_index, I))
end
CartesianIndex(I::NTuple{N,Integer}) where {N} = CartesianIndex{N}(I)
CartesianIndex(parts::Union{Integer,CartesianIndex}...) = CartesianIndex(_flat_indices(parts))
CartesianIndex{N}(I::Vararg{Integer,N}) where {N} = CartesianIndex{N}(I)

_flat_indices(parts::Tuple) = __fold_tuple((I, i) -> (I..., _components(i)...), (), parts)
_components(i::Integer) = (_index(i),)
_components(i::CartesianIndex) = i.I

Tuple(i::CartesianIndex) = i.I
length(::CartesianIndex{N}) where {N} = N
lastindex(::CartesianIndex{N}) where {N} = N
getindex(i::CartesianIndex, d::Integer) = i.I[d]
==(i::CartesianIndex, j::CartesianIndex) = i.I == j.I
isless(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = isless(reverse(i.I), reverse(j.I))
-(i::CartesianIndex) = CartesianIndex(__map_tuple(-, i.I))
+(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndex(__map_tuple(+, i.I, j.I))
-(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndex(__map_tuple(-, i.I, j.I))
*(n::Integer, i::CartesianIndex) = CartesianIndex(__map_tuple(k -> n * k, i.I))
*(i::CartesianIndex, n::Integer) = n * i
min(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndex(__map_tuple(min, i.I, j.I))
max(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndex(__map_tuple(max, i.I, j.I))
zero(::Union{CartesianIndex{N},Type{CartesianIndex{N}}}) where {N} = CartesianIndex(__ntuple(_ -> 0, N))
oneunit(::Union{CartesianIndex{N},Type{CartesianIndex{N}}}) where {N} = CartesianIndex(__ntuple(_ -> 1, N))

_axis(n::Integer) = _one_to(max(_index(n), 0))
_axis(r::OrdinalRange) = r

"""
    CartesianIndices(A)
    CartesianIndices((m, a:b, …))

The array of every `CartesianIndex` of `A`, or of the given sizes and ranges. It takes no memory.

```julia
julia> Tuple(CartesianIndices((2, 3))[4])
(2, 2)
```
"""
struct CartesianIndices{N,R} <: AbstractArray{CartesianIndex{N},N}
    indices::R
end
function CartesianIndices(sizes::NTuple{N,Any}) where {N}
    ranges = __map_tuple(_axis, sizes)
    return CartesianIndices{N,typeof(ranges)}(ranges)
end
CartesianIndices(A::AbstractArray) = CartesianIndices(axes(A))
colon(i::CartesianIndex{N}, j::CartesianIndex{N}) where {N} = CartesianIndices(__map_tuple(colon, i.I, j.I))
colon(i::CartesianIndex{N}, s::CartesianIndex{N}, j::CartesianIndex{N}) where {N} =
    CartesianIndices(__map_tuple(colon, i.I, s.I, j.I))

_at(R::CartesianIndices{N}, I...) where {N} = CartesianIndex{N}(__map_tuple(_at, R.indices, I))
first(R::CartesianIndices) = CartesianIndex(__map_tuple(first, R.indices))
last(R::CartesianIndices) = CartesianIndex(__map_tuple(last, R.indices))
in(i::CartesianIndex{N}, R::CartesianIndices{N}) where {N} = _all_true(__map_tuple(in, i.I, R.indices))

"""
    LinearIndices(A)
    LinearIndices(dims)

An array of the size of `A` that holds each element's position in column-major order. It takes no memory.

```julia
julia> LinearIndices((2, 3))[2, 2]
4
```
"""
struct LinearIndices{N,R} <: AbstractArray{Int,N}
    indices::R
end
function LinearIndices(sizes::NTuple{N,Any}) where {N}
    ranges = __map_tuple(_axis, sizes)
    return LinearIndices{N,typeof(ranges)}(ranges)
end
LinearIndices(A::AbstractArray) = LinearIndices(axes(A))

_at(L::LinearIndices, I...) = _linear(size(L), I)
_item(::LinearIndices, k) = k

size(R::Union{CartesianIndices,LinearIndices}) = __map_tuple(r -> _index(length(r)), R.indices)
_is_native(::Union{CartesianIndices,LinearIndices}) = true
