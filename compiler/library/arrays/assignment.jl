# Writing elements and selections.

"""
    setindex!(A, X, I...)

What `A[I...] = X` calls. Indices are as for `getindex`. If they select several elements, `X` must have the size of the
selection, in which a scalar index counts for no dimension. If their ranks differ, dimensions of size 1 are ignored, and
either may be a vector of the right length. Returns `A`.

```julia
julia> setindex!([1 2 3], [8, 9], 2:3)
1×3 Matrix{Int64}:
 1  8  9
```
"""
function setindex!(A::AbstractArray, X, I...)
    J = _checked_indices(A, I)
    if J isa Tuple{Vararg{Integer}}
        _write!(A, X, J)
    elseif X isa AbstractArray
        _scatter!(A, X, _stable_indices(J))
    else
        __compile_error("one value cannot be assigned to a selection of elements", "Use `A[I] .= x` to set them all.")
    end
    return A
end

function setindex!(v::Vector{T}, x, i::Signed) where {T}
    k = __convert(Int, i)
    value = convert(T, x)
    __bounds(__size(v), (k,))
    __store(v, value, k)
    return v
end

function setindex!(A::Matrix{T}, x, i::Signed, j::Signed) where {T}
    I = (__convert(Int, i), __convert(Int, j))
    value = convert(T, x)
    __bounds(__size(A), I)
    __store(A, value, I...)
    return A
end

function setindex!(A::AbstractArray, x, I::Integer...)
    J = _checked_scalars(A, I)
    if A isa Union{AbstractRange,CartesianIndices,LinearIndices}
        __compile_error("the elements of a range cannot be changed", "Make it an array first, with `collect`.")
    elseif _is_native(A)
        _write!(A, x, J)
    else
        setindex!(A, x, _other_form(A, I, J, setindex!, x)...)
    end
    return A
end
setindex!(A::AbstractArray, x, i::CartesianIndex) = setindex!(A, x, i.I...)

_assigned(A, x) = x

# Index arrays as they are now, since the writes might change them.
_stable_indices(J::Tuple) = __map_tuple(I -> I isa Union{Integer,AbstractRange} ? I : _snapshot(eltype(I), I), J)

function _scatter!(A::AbstractArray{T}, X::AbstractArray{S,M}, J::Tuple) where {T,S,M}
    dims = _selected_size(J)
    N = __tuple_length(dims)
    fits = M == N ? size(X) == dims : M == 1 || N == 1 ? length(X) == _volume(dims) : _is_same_squeezed(size(X), dims)
    __require(fits, "DimensionMismatch",
        "tried to assign an array of size {} to a destination of size {}", size(X), dims)
    Y = _snapshot(T, X)
    if M == N
        _each_index((K...) -> _write!(A, __load(Y, K...), _resolve(K, J...)), dims)
    elseif N == 1
        _each_index((K...) -> _write!(A, __load(Y, K...), _resolve((_linear(size(Y), K),), J...)), size(Y))
    else
        _each_index((K...) -> _write!(A, __load(Y, _linear(dims, K)), _resolve(K, J...)), dims)
    end
end

_is_same_squeezed(a::Tuple, b::Tuple) = _squeezed(a, b) == _squeezed(b, a)

# The sizes in `dims` other than 1, last first, followed by ones: as many in all as `dims` and `other` have together.
_squeezed(dims, other) =
    __fold_tuple((kept, n) -> n == 1 ? kept : (n, _front(kept)...), __map_tuple(_ -> 1, (dims..., other...)), dims)

# Sets every selected element to `x`.
function _fill_selection!(A::AbstractArray{T}, x, I...) where {T}
    J = _stable_indices(_checked_indices(A, I))
    value = convert(T, x)
    _each_index((K...) -> _write!(A, value, _resolve(K, J...)), _selected_size(J))
    return A
end

function _fill_selection!(A::AbstractArray{T}, x, mask::AbstractArray{Bool}) where {T}
    _require_whole_mask(A, mask)
    value = convert(T, x)
    chosen = _snapshot(Bool, mask)
    _each_index((K...) -> __load(chosen, K...) && _write!(A, value, K), size(chosen))
    return A
end
