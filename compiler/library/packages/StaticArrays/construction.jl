# New static arrays.

# An array of `T`s of the size `dims`, from a tuple of its elements. It is mutable if the type `Like` is.
function _static_new(::Type{Like}, ::Type{T}, items::NTuple{L,Any}, dims::Vararg{Int,R}) where {Like,T,L,R}
    M, N = __static(dims[1]), __static(_extent(dims, 2))
    __require(M * N == L, "DimensionMismatch", "a static array of size {} needs {} elements, not {}", dims, M * N, L)
    data = __map_tuple(x -> convert(T, x), items)
    if Like <: _MutableStatic
        A = R == 1 ? MVector{M,T}(undef) : MMatrix{M,N,T,L}(undef)
        __ntuple(k -> __store(A.cells, data[k], k), L)
        return A
    elseif Like <: FieldVector && __is_concrete(Like) && R == 1 && size(Like)[1] == M && eltype(Like) === T
        return Like(data...)
    else
        return R == 1 ? SVector{M,T}(undef, data) : SMatrix{M,N,T,L}(undef, data)
    end
end

_static_common_type(items::Tuple) =
    isempty(items) ? Any : __fold_tuple((T, x) -> promote_type(T, typeof(x)), typeof(items[1]), items)

# The same, with the type that the elements have in common.
_static_from(::Type{Like}, items::Tuple, dims...) where {Like} = _static_new(Like, _static_common_type(items), items, dims...)

# The array of `f(i)` or `f(i, j)`.
_static_generate(f, ::Type{Like}, n) where {Like} = _static_from(Like, __ntuple(f, __static(n)), n)

function _static_generate(f, ::Type{Like}, m, n) where {Like}
    M, N = __static(m), __static(n)
    return _static_from(Like, __ntuple(k -> f(rem(k - 1, M) + 1, div(k - 1, M) + 1), M * N), M, N)
end

_static_generate(f, Like, dims...) = _static_rank_unknown()

_static_rank_unknown() = __compile_error("a static array has one or two dimensions here",
    "Use an ordinary array, or an SVector of SMatrix.")

# What a type such as `SVector{3}` says of its size and its elements, or else what follows from the elements. A parameter
# that the type leaves open is bound to a placeholder here.
_static_size(::Type{<:StaticVector{N}}, count) where {N} = (N isa Int ? N : count,)
_static_size(::Type{<:StaticMatrix{M,N}}, count) where {M,N} = M isa Int ? (M, N isa Int ? N : div(count, M)) : _static_size_unknown()
_static_eltype(::Type{S}, otherwise) where {T,S<:AbstractArray{T}} = __is_concrete(T) || __is_concrete(S) ? T : otherwise
_static_has_size(::Type{S}) where {S} = size(S) isa Tuple{Vararg{Int}}

_static_size_unknown() = __compile_error("the size of this static array is not known when the program is compiled",
    "Put the size in the type, as in SVector{3}(v) or SMatrix{2,2}(A).")

const _StaticSource = Union{Tuple,AbstractArray,Generator,UniformScaling}

function (::Type{S})(items...) where {S<:Union{SArray,MArray}}
    source = items isa Tuple{_StaticSource} ? items[1] : items
    S <: _StaticOwn && return _static_of(S, source)
    (S === SArray || S === MArray) || return _static_of(_static_shaped(S), source)
    source isa StaticArray || _static_size_unknown()
    return _static_new(S === MArray ? MVector : SVector, eltype(source), Tuple(source), size(source)...)
end

(::Type{S})(items::_StaticSource) where {S<:FieldVector} = _static_of(S, items)
(::Type{S})(::UndefInitializer) where {M,N,T,S<:MMatrix{M,N,T}} = MMatrix{M,N,T,M * N}(undef)

# The vector or matrix type that `SArray{Tuple{2,3},T}` and its kind stand for.
function _static_shaped(::Type{S}) where {Dims,S<:StaticArray{Dims}}
    dims, T = Tuple(Size{Dims}()), _static_eltype(S, Nothing)
    Column, Table = S <: MArray ? (MVector, MMatrix) : (SVector, SMatrix)
    Shaped = length(dims) == 1 ? Column{dims[1]} : Table{dims[1],dims[2]}
    return T === Nothing ? Shaped : Shaped{T}
end

function _static_of(::Type{S}, items::Tuple) where {S}
    S <: FieldVector && return S(items...)
    return _static_new(S, _static_eltype(S, _static_common_type(items)), items, _static_size(S, length(items))...)
end

function _static_of(::Type{S}, A::StaticArray) where {S}
    S <: FieldVector && return S(Tuple(A)...)
    is_open = S <: StaticMatrix && !_static_has_size(S)
    return _static_new(S, _static_eltype(S, eltype(A)), Tuple(A), (is_open ? _padded(size(A), Val{2}()) : _static_size(S, length(A)))...)
end

function _static_of(::Type{S}, A::AbstractArray) where {S}
    _static_has_size(S) || _static_size_unknown()
    __require(length(A) == length(S), "DimensionMismatch", "expected an array of length {}, got length {}", length(S), length(A))
    return _static_of(S, __ntuple(k -> _item(A, k), length(S)))
end

# Over an array, each element is computed straight into its place.
function _static_of(::Type{S}, items::Generator) where {S}
    source = __fields(items)[2]
    source isa AbstractArray || return _static_of(S, collect(items))
    source isa StaticArray && return _static_of(S, map(items.f, source))
    return _static_of(S, __map_tuple(items.f, Tuple(_static_of(SVector{length(S)}, source))))
end

_static_of(::Type{S}, J::UniformScaling) where {S} = S(_static_generate((i, j) -> J[i, j], SMatrix, size(S)...))

convert(::Type{S}, items::Union{Tuple,AbstractArray}) where {S<:StaticArray} = items isa S ? items : S(items)

promote_rule(::Type{SVector{N,S}}, ::Type{SVector{N,T}}) where {N,S,T} = SVector{N,promote_type(S, T)}
promote_rule(::Type{SMatrix{M,N,S,L}}, ::Type{SMatrix{M,N,T,L}}) where {M,N,S,T,L} = SMatrix{M,N,promote_type(S, T),L}

# An `S` with `f(T)` for each element, where `T` is the element type of `S`, or else `Float64`.
_static_each(f, ::Type{S}) where {S} = S(__ntuple(_ -> f(_static_eltype(S, Float64)), length(S)))

zero(::Type{S}) where {S<:StaticArray} = _static_each(zero, S)
zero(A::StaticArray) = map(zero, A)
zeros(::Type{S}) where {S<:StaticArray} = zero(S)
ones(::Type{S}) where {S<:StaticArray} = _static_each(one, S)
fill(x, ::Type{S}) where {S<:StaticArray} = _static_each(_ -> x, S)
one(::Type{S}) where {S<:StaticMatrix} = S(one(_static_eltype(S, Float64)) * I)
one(A::StaticMatrix) = one(typeof(A))
_uniform(rng, ::Type{S}) where {S<:StaticArray} = _static_each(T -> _uniform(rng, T), S)
_normal(rng, ::Type{S}) where {S<:StaticArray} = _static_each(T -> _normal(rng, T), S)

copy(A::StaticArray) = typeof(A)(Tuple(A))
similar(A::StaticArray) = similar(A, eltype(A))
similar(A::StaticArray, ::Type{T}) where {T} =
    ndims(A) == 1 ? MVector{length(A),T}(undef) : MMatrix{size(A, 1),size(A, 2),T}(undef)

"""
    SDiagonal(x, y, …)
    SDiagonal(v)

A `Diagonal` over an `SVector`.
"""
SDiagonal(items...) = Diagonal(SVector(items...))

"""
    similar_type(A[, T][, size])

The type of a static array like `A`, or like the type `A`, with another element type or another `Size`.
"""
similar_type(A::StaticArray, changes...) = similar_type(typeof(A), changes...)
similar_type(::Type{S}, T::Type = eltype(S)) where {S<:StaticArray} = similar_type(S, T, Size(S))
similar_type(::Type{S}, s::Size) where {S<:StaticArray} = similar_type(S, eltype(S), s)
similar_type(::Type{S}, ::Type{T}, s::Size) where {S<:StaticArray,T} =
    __return_type(x -> _static_generate((I...) -> x, S, Tuple(s)...), T)

"""
    SA[x, y, …]
    SA[a b; c d]
    SA{T}[…]
    SA_F32[…]
    SA_F64[…]

An `SVector` or `SMatrix` literal, of floats with `SA_F32` or `SA_F64`.
The macros `@SVector`, `@SMatrix`, `@MVector`, `@MMatrix`, `@SArray` and `@MArray` take
a literal too, or a comprehension over constant ranges, or a call of `zeros`, `ones`, `fill`, `rand` or `randn`.

```julia
julia> SA[1 2; 3 4] * @SVector [k^2 for k in 1:2]
2-element SVector{2, Int64} with indices SOneTo(2):
  9
 19
```
"""
struct SA{T} end
const SA_F32 = SA{Float32}
const SA_F64 = SA{Float64}

_static_marked(::Type{<:SA}, A) = A
_static_marked(::Type{SA{T}}, A) where {T} = _static_new(SVector, T, Tuple(A), size(A)...)

getindex(::Type{S}, items...) where {S<:SA} = _static_marked(S, _static_from(SVector, items, length(items)))
_typed_vcat(::Type{S}, items...) where {S<:SA} = getindex(S, items...)
_typed_hcat(::Type{S}, items...) where {S<:SA} = _static_marked(S, _static_from(SVector, items, 1, length(items)))

function _typed_hvcat(::Type{S}, rows::NTuple{M,Int}, items::Vararg{Any,L}) where {S<:SA,M,L}
    N = div(L, M)
    __require(_all_true(__map_tuple(n -> n * M == L, rows)), "ArgumentError", "the rows of a static matrix must have one length")
    return _static_marked(S, _static_generate((i, j) -> items[__static((i-1)*N+j)], SVector, M, N))
end

# A long literal of plain numbers arrives as an array, whose size is a constant.
_typed_comprehension(::Type{S}, ::typeof(identity), A::Array) where {S<:SA} =
    _static_marked(S, _static_generate((I...) -> __load(A, I...), SVector, size(A)...))

_static_comprehension(::Type{S}, f, sources...) where {S} =
    _static_marked(S, _static_generate((I...) -> f(__map_tuple(getindex, sources, I)...), SVector, __map_tuple(length, sources)...))

# `f(arguments...)`, where `f` is such as `zeros` and the arguments end with the size.
function _static_filled(f, arguments...)
    leading = f === fill ? 1 : __fold_tuple((count, x) -> x isa Integer ? count : count + 1, 0, arguments)
    before, dims = _take(arguments, Val{leading}()), _drop(arguments, Val{leading}())
    element() = f === fill ? before[1] : f === zeros || f === ones ? (f === zeros ? zero : one)(something(before..., Float64)) : f(before...)
    return _static_generate((I...) -> element(), SVector, dims...)
end
