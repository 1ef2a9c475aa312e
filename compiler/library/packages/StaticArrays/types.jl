# Arrays whose size is part of their type. Every operation takes the elements out as a tuple, works on that without a
# loop, and wraps the result, so the compiler keeps each element in a variable of its own.

"""
    StaticArray{Size,T,N}
    StaticVector{N,T}
    StaticMatrix{M,N,T}

The supertype of the arrays of this package, and its forms for vectors and matrices. `Size` is a type such as `Tuple{2,3}`.
"""
abstract type StaticArray{S,T,N} <: AbstractArray{T,N} end
const StaticVector{N,T} = StaticArray{Tuple{N},T,1}
const StaticMatrix{M,N,T} = StaticArray{Tuple{M,N},T,2}

"""
    SArray{Size,T,N,L}
    MArray{Size,T,N,L}

The supertypes of the immutable and of the mutable vectors and matrices. `SArray{Tuple{2,3}}(…)` is `SMatrix{2,3}(…)`, and
`SArray(A)` is the immutable form of a static array.
"""
abstract type SArray{S,T,N,L} <: StaticArray{S,T,N} end
abstract type MArray{S,T,N,L} <: StaticArray{S,T,N} end

"""
    SVector{N,T}
    SVector(x, y, …)

An immutable vector of `N` elements. `SVector{N}` and `SVector{N,T}` also take a tuple, an array or a generator. The
first four elements are `v.x`, `v.y`, `v.z` and `v.w` too.

```julia
julia> SVector(1, 2) + SVector(0.5, 0.5)
2-element SVector{2, Float64} with indices SOneTo(2):
 1.5
 2.5
```
"""
struct SVector{N,T} <: SArray{Tuple{N},T,1,N}
    data::NTuple{N,T}
    SVector{N,T}(::UndefInitializer, data::Tuple) where {N,T} = new{N,T}(data)
end

"""
    SMatrix{M,N,T,L}
    SMatrix{M,N}(elements…)

An immutable `M`×`N` matrix, made from its elements column by column, a tuple, an array or `I`. As a field or an element
type, give it its length `L` too, as in `SMatrix{3,3,Float64,9}`: without, it is abstract, and slow.
"""
struct SMatrix{M,N,T,L} <: SArray{Tuple{M,N},T,2,L}
    data::NTuple{L,T}
    SMatrix{M,N,T,L}(::UndefInitializer, data::Tuple) where {M,N,T,L} = new{M,N,T,L}(data)
end

"""
    MVector{N,T}
    MMatrix{M,N,T,L}

Like `SVector` and `SMatrix`, but their elements can be set. They are made in the same ways, or from `undef`.
"""
struct MVector{N,T} <: MArray{Tuple{N},T,1,N}
    # A matrix, since a program that resizes vectors would make those slower.
    cells::Matrix{T}
    MVector{N,T}(::UndefInitializer) where {N,T} = new{N,T}(__alloc(T, (N, 1)))
end

struct MMatrix{M,N,T,L} <: MArray{Tuple{M,N},T,2,L}
    cells::Matrix{T}
    MMatrix{M,N,T,L}(::UndefInitializer) where {M,N,T,L} = new{M,N,T,L}(__alloc(T, (M, N)))
end

"""
    FieldVector{N,T}

A supertype that makes a struct of `N` fields of type `T` a static vector.
"""
abstract type FieldVector{N,T} <: StaticVector{N,T} end

"""
    SOneTo(n)

The range `1:n` as a static vector, so that indexing by it gives a static array.
"""
struct SOneTo{N} <: StaticVector{N,Int} end

SOneTo(n::Integer) = SOneTo{__static(Int(n))}()

"""
    Size(A)
    Size(m[, n])

The size of a static array, or of its type, as a value of a type of its own. `Tuple` and indexing give its numbers.
"""
struct Size{S} end

Size(dims::Integer...) = Size{length(dims) == 1 ? Tuple{__static(dims[1])} : Tuple{__static(dims[1]),__static(dims[2])}}()
Size(dims::Tuple) = Size(dims...)
Size(A::Union{StaticArray,Type{<:StaticArray}}) = Size(size(A)...)
Tuple(::Size{Tuple{N}}) where {N} = (N,)
Tuple(::Size{Tuple{M,N}}) where {M,N} = (M, N)
Tuple(::Size) = _static_rank_unknown()
getindex(s::Size, d::Integer) = _extent(Tuple(s), d)
_shown(s::Size, style) = string("Size", Tuple(s))

const _StaticOwn = Union{SVector,SMatrix,MVector,MMatrix}
const _MutableStatic = Union{MVector,MMatrix}

size(::Type{<:StaticVector{N}}) where {N} = (N,)
size(::Type{<:StaticMatrix{M,N}}) where {M,N} = (M, N)
size(::Type{<:StaticArray{Dims}}) where {Dims} = Tuple(Size{Dims}())
size(A::StaticArray) = size(typeof(A))
size(::Type{S}, d::Integer) where {S<:StaticArray} = _extent(size(S), d)
length(::Type{S}) where {S<:StaticArray} = _static_has_size(S) ? _volume(size(S)) : _static_size_unknown()

Tuple(A::Union{SVector,SMatrix}) = A.data
Tuple(A::_MutableStatic) = __ntuple(k -> __load(A.cells, k), length(A))
Tuple(::SOneTo{N}) where {N} = __ntuple(identity, N)
Tuple(v::FieldVector) = __fields(v)

_is_native(::StaticArray) = true
IndexStyle(::Type{<:StaticArray}) = IndexLinear()
_item(A::StaticArray, k) = A isa _MutableStatic ? __load(A.cells, k) : __tuple_get(Tuple(A), k)
_at(A::StaticArray, I...) = _item(A, _linear(size(A), I))

function _put!(A::StaticArray, x, I...)
    if A isa _MutableStatic
        _put!(A.cells, x, _linear(size(A), I))
    elseif A isa FieldVector && ismutable(A)
        __ntuple(k -> k == I[1] && __set_field(A, k, convert(eltype(A), x)), length(A))
    else
        __compile_error("the elements of $(__type_name(typeof(A))) cannot be changed",
            "Make a new one, as setindex(v, x, i) does, or use an MVector or MMatrix.")
    end
    return nothing
end

_property(A::StaticArray, name::Val{Name}) where {Name} = Name == :data ? Tuple(A) : _item(A, _static_place(A, name))
_set_property!(A::StaticArray, name::Val{Name}, x) where {Name} = setindex!(A, x, _static_place(A, name))

function _static_place(A, ::Val{Name}) where {Name}
    k = _name_position(("x", "y", "z", "w"), Name.name)
    A isa StaticVector && 0 < k <= length(A) ||
        __compile_error("$(__type_name(typeof(A))) has no field $(Name.name)", "A static vector has .x, .y, .z and .w, as far as it goes.")
    return k
end

_splat(A::StaticArray) = Tuple(A)
_splat_part(A::StaticArray) = Tuple(A)

_static_indices(dims) = join(map(n -> string("SOneTo(", n, ")"), dims), "×")
_summary(A::StaticArray) = string(_dims_text(size(A)), " ", typeof(A), " with indices ", _static_indices(size(A)))

# Between an array of static arrays and the array of their numbers, which has one more dimension in front.
function reinterpret(::typeof(reshape), ::Type{T}, A::Array{S}) where {T,S<:StaticArray}
    return reshape(reinterpret(T, vec(A)), div(sizeof(S), sizeof(T)), size(A)...)
end

function reinterpret(::typeof(reshape), ::Type{S}, A::Array{T}) where {S<:StaticArray,T<:Number}
    __require(size(A, 1) * sizeof(T) == sizeof(S), "ArgumentError", "a column of {} numbers is no {}", size(A, 1), __type_name(S))
    return reshape(reinterpret(S, vec(A)), _tail(size(A)))
end

_is_narrow(::Type{S}) where {S<:Union{SVector,SMatrix}} = _is_narrow(eltype(S))
