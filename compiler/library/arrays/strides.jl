# Where the elements of an array lie in memory.

# Linear indices that are evenly spaced along each dimension. As the index of a view, they give it any layout.
struct _Lattice{N} <: AbstractArray{Int,N}
    offset::Int
    strides::NTuple{N,Int}
    dims::NTuple{N,Int}
end

size(L::_Lattice) = L.dims
_is_native(::_Lattice) = true
_at(L::_Lattice, I...) = __add(_displacement(L.offset, L.strides, I), 1)

_displacement(offset, strides::Tuple, I::Tuple) =
    __fold_tuple((a, b) -> __add(a, b), offset, __map_tuple((s, i) -> __mul(s, __sub(_index(i), 1)), strides, I))

_lattice(offset, strides::NTuple{N,Any}, dims) where {N} = __construct(_Lattice{N}, (offset, strides, dims))

# The part of `L` that integers and ranges select.
function _narrow(L::_Lattice, J::Tuple)
    steps = __map_tuple((s, j) -> j isa Integer ? () : (s * _index(step(j)),), L.strides, J)
    strides = __fold_tuple((all, s) -> (all..., s...), (), steps)
    return _lattice(_displacement(L.offset, L.strides, __map_tuple(first, J)), strides, _selected_size(J))
end

_dense_strides(dims::Tuple) = _front(__fold_tuple((s, n) -> (s..., __mul(last(s), n)), (1,), dims))

# The positions of the elements of a strided array in its `_strided_parent`.
_layout(A::Array) = _lattice(0, _dense_strides(size(A)), size(A))
function _layout(V::SubArray{T,N,P,I,true}) where {T,N,P,I}
    V.indices isa Tuple{_Lattice} && return V.indices[1]
    space = _index_space(size(V.parent), Val{__tuple_length(V.indices)}())
    return _narrow(_lattice(0, _dense_strides(space), space), V.indices)
end

_is_strided(A) = A isa StridedArray
_strided_parent(A::StridedArray) = parent(A)
_strided_offset(A::StridedArray) = _layout(A).offset

# Unchecked. `offset` counts from 0.
_strided_view(data::Array, offset, strides::Tuple, dims::Tuple) = _subarray(data, (_lattice(offset, strides, dims),))

"""
    strides(A)

For each dimension of a strided array, the distance in memory from one element to the next, in elements. For a range, a
sparse matrix or a type of your own, it is the distance between linear indices.

```julia
julia> strides(view(zeros(4, 4), 1:2:3, :))
(2, 4)
```
"""
strides(A::StridedArray) = _layout(A).strides
strides(A::Union{Adjoint{<:Real,<:StridedMatrix},Transpose{<:Any,<:StridedMatrix}}) = reverse(strides(A.parent))
function strides(A::Union{Adjoint{<:Real,<:StridedVector},Transpose{<:Any,<:StridedVector}})
    distance = strides(A.parent)[1]
    return (distance * length(A), distance)
end
function strides(A::AbstractArray)
    if A isa Union{SubArray,Adjoint,Transpose}
        __compile_error("this view has no strides", "Make it an array first, with `copy`.")
    end
    return _dense_strides(size(A))
end

"""
    stride(A, d)

The `d`th of the `strides` of `A`.
"""
function stride(A::AbstractArray{T,N}, d::Integer) where {T,N}
    __require(d >= 1, "ArgumentError", "dimension must be at least 1, got {}", d)
    N == 0 && return 1
    return d <= N ? strides(A)[d] : last(strides(A)) * last(size(A))
end
