# Functions applied element by element.

"""
    broadcastable(x)

What stands for `x` in a broadcast. Arrays and tuples stand for themselves, other collections are collected, and
anything else is a scalar. Add a method that returns `Ref(x)` to make a collection type of your own a scalar.
"""
broadcastable(x::Union{Number,AbstractArray,Tuple,Ref,AbstractString,Char,Pair,Type,Function}) = x
broadcastable(x) = __applicable(iterate, x) ? collect(x) : x

_operand_size(x) = ()
_operand_size(A::AbstractArray) = size(A)
_operand_size(t::Tuple) = (__tuple_length(t),)

# The element of an operand at the index `I` of a result of size `dims`.
_operand_at(x, I, dims) = x
_operand_at(r::Ref, I, dims) = r.x
_operand_at(t::Tuple, I, dims) = __tuple_get(t, __stretch(_extent(I, 1), __tuple_length(t), _extent(dims, 1)))
function _operand_at(A::AbstractArray{T,N}, I, dims) where {T,N}
    indices, extents = _padded(I, Val{N}()), _padded(dims, Val{N}())
    return _at(A, __map_tuple((i, n, extent) -> __stretch(i, n, extent), indices, size(A), extents)...)
end

function _joint_size(a::NTuple{M,Any}, b::NTuple{N,Any}) where {M,N}
    M == 0 && return b
    N == 0 && return a
    rank = Val{M < N ? N : M}()
    return __map_tuple(_padded(a, rank), _padded(b, rank)) do m, n
        __require((m == n) | (m == 1) | (n == 1), "DimensionMismatch",
            "arrays of sizes {} and {} could not be broadcast to a common size", a, b)
        __select(m == 1, n, m)
    end
end

"""
    broadcast(f, xs...)

What `f.(xs...)` calls: `f` applied element by element, with scalars and dimensions of size 1 repeated to fit the
other arguments.

```julia
julia> broadcast(+, [1, 2], [10 20])
2×2 Matrix{Int64}:
 11  21
 12  22
```
"""
function broadcast(f, args...)
    operands = __map_tuple(broadcastable, args)
    _has_static_size(operands) && return _static_broadcast(f, operands)
    return _has_sparse(operands) ? _sparse_broadcast(f, operands...) : _dense_broadcast(f, operands)
end

# The package StaticArrays answers `true` for broadcasts of its arrays.
_has_static_size(operands) = false

function _dense_broadcast(f, operands::Tuple)
    dims = __fold_tuple((dims, x) -> _joint_size(dims, _operand_size(x)), (), operands)
    if __tuple_length(dims) == 0
        return f(__map_tuple(x -> _operand_at(x, (), ()), operands)...)
    elseif __fold_tuple((found, x) -> found || (x isa AbstractArray && ndims(x) > 0), false, operands)
        return __generate((I...) -> f(__map_tuple(x -> _operand_at(x, I, dims), operands)...), dims)
    else
        n = __fold_tuple((n, x) -> x isa Tuple && n == 1 ? __tuple_length(x) : n, 1, operands)
        return __ntuple(k -> f(__map_tuple(x -> _tuple_operand_at(x, Val{k}()), operands)...), n)
    end
end

_tuple_operand_at(x, ::Val) = _operand_at(x, (), ())
_tuple_operand_at(t::Tuple, ::Val{K}) where {K} = __tuple_get(t, K <= __tuple_length(t) ? K : 1)

"""
    broadcast!(f, dest, xs...)

What `dest .= f.(xs...)` calls. The arguments are read as they were before the first write. Returns `dest`.
"""
function broadcast!(f, dest::AbstractArray{T}, args...) where {T}
    operands = __map_tuple(broadcastable, args)
    dims = size(dest)
    __map_tuple(x -> _require_fit(_operand_size(x), dims), operands)
    return _overwrite!(dest, __generate((I...) -> f(__map_tuple(x -> _operand_at(x, I, dims), operands)...), T, dims))
end
broadcast!(::typeof(identity), dest::AbstractArray, x::Number) = fill!(dest, x)

function _require_fit(own::NTuple{N,Any}, dims) where {N}
    __map_tuple(own, _padded(dims, Val{N}())) do n, extent
        __require((n == extent) | (n == 1), "DimensionMismatch",
            "an array of size {} could not be broadcast to a destination of size {}", own, dims)
    end
end

"""
    bsxfun(f, A, B)

The same as `broadcast(f, A, B)`.
"""
bsxfun(f, args...) = broadcast(f, args...)

"""
    map(f, collections...)

`f` applied to each element, or to corresponding elements. Vectors of different lengths stop at the shortest.

```julia
julia> map(+, [1 2], [10 20])
1×2 Matrix{Int64}:
 11  22
```
"""
map(f, A::AbstractArray) = __generate((I...) -> f(_at(A, I...)), size(A))
function map(f, A::AbstractArray, others::AbstractArray...)
    arrays = (A, others...)
    if __fold_tuple((found, B) -> found || ndims(B) == 1, false, arrays)
        n = __fold_tuple((n, B) -> min(n, length(B)), length(A), others)
        return __generate(k -> f(__map_tuple(B -> _item(B, k), arrays)...), (n,))
    else
        __map_tuple(B -> _require_same_size(size(A), size(B)), others)
        return __generate((I...) -> f(__map_tuple(B -> _read(B, I), arrays)...), size(A))
    end
end

"""
    map!(f, dest, collections...)

Stores `map(f, collections...)` at the start of `dest`, and returns `dest`.
"""
function map!(f, dest::AbstractArray, A::AbstractArray, others::AbstractArray...)
    X = map(f, A, others...)
    ndims(dest) > 1 && ndims(dest) == ndims(X) && return _replace!(dest, X)
    __require(length(X) <= length(dest), "DimensionMismatch",
        "{} results do not fit a destination of length {}", length(X), length(dest))
    return copyto!(dest, X)
end
map!(f, A::AbstractArray) = broadcast!(f, A, A)

# The left side of `A[mask] .= …`. Setting the chosen elements to one number needs no list of their indices.
struct _Masked{T,N,M} <: AbstractVector{T}
    parent::Array{T,N}
    mask::Array{Bool,M}
end

_dotview(A::Array, mask::Array{Bool}) = _Masked(A, mask)
broadcast!(f, dest::_Masked, args...) = broadcast!(f, view(dest.parent, dest.mask), map(_unmasked, args)...)

function broadcast!(::typeof(identity), dest::_Masked, x::Number)
    _fill_selection!(dest.parent, x, dest.mask)
    return dest
end

_unmasked(x) = x isa _Masked ? view(x.parent, x.mask) : x

# As the assignment's value it stands for the view, which is rarely wanted and so made late.
size(x::_Masked) = (count(x.mask),)
getindex(x::_Masked, i::Int) = _unmasked(x)[i]
setindex!(x::_Masked, value, i::Int) = setindex!(_unmasked(x), value, i)
_display(x::_Masked) = _display(_unmasked(x))
_encode(x::_Masked, seen) = _encode(_unmasked(x), seen)
