# Names for kinds of arrays.

"""
    Vector{T}

An `Array` of one dimension.
"""
const Vector{T} = Array{T,1}

"""
    Matrix{T}

An `Array` of two dimensions.
"""
const Matrix{T} = Array{T,2}
const VecOrMat{T} = Union{Array{T,1},Array{T,2}}

"""
    AbstractVector{T}
    AbstractMatrix{T}
    AbstractVecOrMat{T}

An `AbstractArray` of rank one, two, or either. `DenseVector`, `DenseMatrix`, `VecOrMat` and `StridedVecOrMat` are the
same for the narrower kinds.
"""
const AbstractVector{T} = AbstractArray{T,1}
const AbstractMatrix{T} = AbstractArray{T,2}
const AbstractVecOrMat{T} = Union{AbstractArray{T,1},AbstractArray{T,2}}
const DenseVector{T} = DenseArray{T,1}
const DenseMatrix{T} = DenseArray{T,2}

"""
    BitArray{N}
    BitVector
    BitMatrix

Other names for arrays of `Bool`.
"""
const BitArray{N} = Array{Bool,N}
const BitVector = Array{Bool,1}
const BitMatrix = Array{Bool,2}

"""
    Dims{N}

The type of a size: `NTuple{N,Int}`.
"""
const Dims{N} = NTuple{N,Int}

"""
    StridedArray{T,N}

An `Array`, or a view of one through integers and ranges: its elements are evenly spaced in memory along each
dimension. `StridedVector` and `StridedMatrix` are the cases of one and two dimensions.
"""
const StridedArray{T,N} = Union{DenseArray{T,N},SubArray{T,N,<:Any,<:Any,true}}
const StridedVector{T} = StridedArray{T,1}
const StridedMatrix{T} = StridedArray{T,2}
const StridedVecOrMat{T} = Union{StridedArray{T,1},StridedArray{T,2}}

"""
    Colon

The type of `:` on its own, which as an index selects a whole dimension.
"""
struct Colon end

"""
    UndefInitializer

The type of `undef`.
"""
struct UndefInitializer end

"""
    undef

Asks an array constructor to leave the elements unset, as in `Vector{Float64}(undef, n)`.
"""
const undef = UndefInitializer()

"""
    IndexStyle(A)

`IndexLinear()` if `A` is fastest to read with one index, else `IndexCartesian()`. It decides what `eachindex` gives.
A type of your own can add the method `IndexStyle(::Type{<:YourType})`.
"""
abstract type IndexStyle end
struct IndexLinear <: IndexStyle end
struct IndexCartesian <: IndexStyle end
IndexStyle(A::AbstractArray) = IndexStyle(typeof(A))
IndexStyle(::Type{T}) where {T<:AbstractArray} =
    T <: Union{Array,AbstractRange,LinearIndices} ? IndexLinear() : IndexCartesian()

"""
    Ref(x)

A box that holds one value, read and written as `r[]`. A broadcast treats its content as a scalar.

```julia
julia> in.([1, 5], Ref(1:3)) == [true, false]
true
```
"""
mutable struct Ref{T}
    x::T
end
eltype(::Type{Ref{T}}) where {T} = T
getindex(r::Ref) = r.x
setindex!(r::Ref, x) = (r.x = x; r)

# Sparse matrices answer `true`, and take over broadcasts and concatenations.
_is_sparse(x) = false
_has_sparse(xs::Tuple) = __fold_tuple((found, x) -> found || _is_sparse(x), false, xs)
