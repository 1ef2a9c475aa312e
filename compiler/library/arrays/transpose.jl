# Exchanging dimensions.

"""
    Adjoint{T,P}

The type of `A'`: the conjugate transpose of `parent(A')`, which it shares its data with.
"""
struct Adjoint{T,P} <: AbstractArray{T,2}
    parent::P
end

"""
    Transpose{T,P}

The type of `transpose(A)`, which shares its data with `A`.
"""
struct Transpose{T,P} <: AbstractArray{T,2}
    parent::P
end

const _Flipped{T,P} = Union{Adjoint{T,P},Transpose{T,P}}
const _Row{T} = _Flipped{T,<:AbstractVector}

Adjoint(A::AbstractVecOrMat{T}) where {T} = Adjoint{T <: AbstractArray ? __return_type(adjoint, T) : T,typeof(A)}(A)
Transpose(A::AbstractVecOrMat{T}) where {T} =
    Transpose{T <: AbstractArray ? __return_type(transpose, T) : T,typeof(A)}(A)

"""
    adjoint(A)

What `A'` calls: the conjugate transpose. That of a vector is a row. No data is copied.

```julia
julia> [1, 2]' == [1 2]
true
```
"""
adjoint(A::AbstractVecOrMat) = Adjoint(A)
adjoint(A::Adjoint) = A.parent
adjoint(A::Transpose{<:Real}) = A.parent
adjoint(x::Number) = conj(x)

"""
    ctranspose(A)

The old spelling of `adjoint`.
"""
ctranspose(A) = adjoint(A)

"""
    transpose(A)

`A` with rows and columns exchanged, and no conjugation. No data is copied.
"""
transpose(A::AbstractVecOrMat) = Transpose(A)
transpose(A::Transpose) = A.parent
transpose(A::Adjoint{<:Real}) = A.parent
transpose(x::Number) = x

_flip(::Adjoint, x) = x isa Union{Number,AbstractArray} ? adjoint(x) : x
_flip(::Transpose, x) = x isa AbstractArray ? transpose(x) : x

parent(A::_Flipped) = A.parent
size(A::_Flipped) = reverse(_padded(size(A.parent), Val{2}()))
_is_native(::_Flipped) = true
_at(A::_Flipped, i, j) = _flip(A, _read(A.parent, (j, i)))
_put!(A::_Flipped, x, i, j) = _write!(A.parent, _flip(A, x), (j, i))
_item(row::_Row, k) = _flip(row, _at(row.parent, k))
_is_linear(::_Row) = true

# A row stays a row, so that `2x' * y` is a number.
map(f, row::_Row{<:Number}) = _flip(row, map(x -> _flip(row, f(_flip(row, x))), row.parent))
copy(row::_Row) = _flip(row, copy(row.parent))
_combine(op, a::_Row{<:Number}, b::_Row{<:Number}) = _flip(a, _combine(op, a.parent, _flip(a, b)))

"""
    permutedims(A, order)
    permutedims(A)

A copy of `A` whose dimension `k` is dimension `order[k]` of `A`. Without `order`, a matrix is transposed and a vector
becomes a row.

```julia
julia> size(permutedims(zeros(2, 3, 4), (3, 1, 2)))
(4, 2, 3)
```
"""
permutedims(A::AbstractArray{T}, order) where {T} = _snapshot(T, PermutedDimsArray(A, order))
permutedims(A::AbstractMatrix{T}) where {T} = __generate((i, j) -> _at(A, j, i), T, reverse(size(A)))
permutedims(v::AbstractVector) = reshape(v, 1, length(v))

"""
    permutedims!(dest, A, order)

Stores `permutedims(A, order)` in `dest`, and returns `dest`.
"""
permutedims!(dest::AbstractArray, A::AbstractArray, order) = _replace!(dest, permutedims(A, order))

"""
    transpose!(dest, A)

Stores the transpose of `A` in `dest`, and returns `dest`.
"""
transpose!(dest::AbstractArray, A::AbstractVecOrMat) = _replace!(dest, transpose(A))

"""
    adjoint!(dest, A)

Writes `A'` to `dest`.
"""
adjoint!(dest::AbstractArray, A::AbstractVecOrMat) = _replace!(dest, adjoint(A))

"""
    PermutedDimsArray(A, order)

A view of `A` whose dimension `d` is dimension `order[d]` of `A`. `permutedims` makes a copy.

```julia
julia> PermutedDimsArray([1 2 3; 4 5 6], (2, 1))[3, 1]
3
```
"""
struct PermutedDimsArray{T,N,P} <: AbstractArray{T,N}
    parent::P
    from::NTuple{N,Int}
    back::NTuple{N,Int}
end

function PermutedDimsArray(A::AbstractArray{T,N}, order) where {T,N}
    __require(length(order) == N, "ArgumentError", "expected a permutation of {} dimensions, got {}", N, length(order))
    from = __ntuple(k -> _index(order[k]), N)
    back = __ntuple(d -> __fold_tuple(+, 0, __ntuple(k -> from[k] == d ? k : 0, N)), N)
    __require(_all_true(__map_tuple(k -> k > 0, back)), "ArgumentError",
              "{} is not a permutation of the dimensions", from)
    return __construct(PermutedDimsArray{T,N,typeof(A)}, (A, from, back))
end

_reordered(t::Tuple, order::Tuple) = __map_tuple(k -> __tuple_get(t, k), order)

parent(A::PermutedDimsArray) = A.parent
size(A::PermutedDimsArray) = _reordered(size(A.parent), A.from)
strides(A::PermutedDimsArray) = _reordered(strides(A.parent), A.from)
_is_native(::PermutedDimsArray) = true
_at(A::PermutedDimsArray, I...) = _at(A.parent, _reordered(I, A.back)...)
_put!(A::PermutedDimsArray, x, I...) = _put!(A.parent, x, _reordered(I, A.back)...)
