# Selections that leave the data in place.

"""
    SubArray{T,N}

The type of a view: a parent array, and the indices through which it is read and written.
"""
struct SubArray{T,N,P,I,IsStrided} <: AbstractArray{T,N}
    parent::P
    indices::I
end

function _subarray(A::AbstractArray{T}, J::Tuple) where {T}
    is_strided = A isa Array && J isa Tuple{Vararg{Union{Integer,OrdinalRange,_Lattice}}}
    return __construct(SubArray{T,__tuple_length(_selected_size(J)),typeof(A),typeof(J),is_strided}, (A, J))
end

size(V::SubArray) = _selected_size(V.indices)
_is_native(::SubArray) = true
_at(V::SubArray, K...) = _read(V.parent, _in_parent(V, K))
_put!(V::SubArray, x, K...) = _write!(V.parent, x, _in_parent(V, K))

function _in_parent(V::SubArray, K::Tuple)
    I = _resolve(K, V.indices...)
    # A vector may have shrunk since the view was checked.
    V.parent isa Vector && __is_growable(V.parent) && __bounds(size(V.parent), __map_tuple(_index, _padded(I, Val{1}())))
    return I
end

"""
    view(A, I...)

Like `A[I...]`, but the result reads and writes the elements of `A` itself.

```julia
julia> A = [1 2; 3 4]; v = view(A, :, 2); v[1] = 0; A
2×2 Matrix{Int64}:
 1  0
 3  4
```
"""
view(A::AbstractArray, I...) = _view(A, _checked_indices(A, __map_tuple(_own_index, I)))
view(r::AbstractRange, s::Union{_Positions,Colon}) = r[s]

"""
    sub(A, I...)

The same as `view`.
"""
sub(A::AbstractArray, I...) = view(A, I...)

# A view is checked once, so it keeps its own copy of an index array that could change afterwards.
_own_index(I) =
    I isa AbstractArray && !(I isa Union{AbstractRange,CartesianIndices,AbstractArray{Bool}}) ? collect(I) : I

_view(A::AbstractArray, J::Tuple) = _subarray(A, J)

# A view of a view refers straight to the parent, so that a loop or a recursion that narrows one sees one type.
function _view(V::SubArray{T,N}, J::NTuple{M,Any}) where {T,N,M}
    if M == N && V.indices isa Tuple{_Lattice} && J isa Tuple{Vararg{Union{Integer,OrdinalRange}}}
        return _subarray(V.parent, (_narrow(V.indices[1], J),))
    elseif M == N && (V.indices..., J...) isa Tuple{Vararg{Union{Integer,AbstractVector{<:Integer}}}}
        return _subarray(V.parent, _compose(J, V.indices...))
    else
        return _subarray(V, J)
    end
end

_compose(J::Tuple) = ()
_compose(J::Tuple, i::Integer, rest...) = (i, _compose(J, rest...)...)
_compose(J::Tuple, I::AbstractVector, rest...) = (_subindex(I, J[1]), _compose(_tail(J), rest...)...)

_subindex(I, j::Integer) = _index(_at(I, j))
_subindex(I, ::_Whole) = I
_subindex(I, J) = I[J]

# `@views A[I...]`, and the left side of `A[I...] .= x`.
_selects_many(I::Tuple) = __fold_tuple((many, i) -> many || i isa Union{AbstractArray,Colon}, false, I)
_maybe_view(A, I...) = A isa AbstractArray && _selects_many(I) ? view(A, I...) : A[I...]
_dotview(A, I...) = A isa AbstractArray && (_selects_many(I) || eltype(A) <: Number) ? view(A, I...) : A[I...]

"""
    parent(A)

The array that a view or a transpose refers to. Any other array is its own parent.
"""
parent(A::AbstractArray) = A
parent(V::SubArray) = V.parent

"""
    parentindices(V)

The indices that a view selects in its `parent`.
"""
parentindices(A::AbstractArray) = axes(A)
parentindices(V::SubArray) = V.indices

# `f(Val(d))`. If `d` is known only at run time, it may be at most `N`.
_with_dimension(f, d, most::Val) = __is_static(d) ? f(Val{d}()) : _with_varying_dimension(f, d, most)

function _with_varying_dimension(f, d, ::Val{N}) where {N}
    __require(1 <= d <= N, "ArgumentError", "a dimension that is not a constant must be from 1 to {} here, got {}", N, d)
    return N <= 1 || d == N ? f(Val{N}()) : _with_varying_dimension(f, d, Val{N - 1}())
end

"""
    selectdim(A, d, i)

The view of `A` with the index `i` in dimension `d` and `:` in the others.
"""
selectdim(A::AbstractArray{T,N}, d::Integer, i) where {T,N} = _with_dimension(along -> _select(A, along, i), d, Val{N}())
function _select(A::AbstractArray{T,N}, ::Val{D}, i) where {T,N,D}
    _dimension(D)
    return view(A, __ntuple(d -> d == D ? i : Colon(), N < D ? D : N)...)
end
