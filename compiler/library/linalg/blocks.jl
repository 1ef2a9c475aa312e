# Every strided operand (an array, a view, a transpose, part of a factor) becomes one type, so that each kernel is
# compiled once for an element type. Element (i, j) is data[origin + i * down + j * across].
struct _Strided{T}
    data::Array{T,1}
    origin::Int
    m::Int
    n::Int
    down::Int
    across::Int
    conjugated::Bool
end

# Index arithmetic that cannot overflow, and so needs no check.
_stepped(position, count, stride) = __add(position, __mul(count, stride))
_place(B::_Strided, i, j) = _stepped(_stepped(B.origin, j, B.across), i, B.down)

_fetch(B::_Strided, position) = __load(B.data, position)
_fetch(B::_Strided{<:Complex}, position) = B.conjugated ? conj(__load(B.data, position)) : __load(B.data, position)
_entry(B::_Strided, i, j) = _fetch(B, _place(B, i, j))

# A block that is written to is never conjugated.
_set_entry!(B::_Strided, x, i, j) = __store(B.data, x, _place(B, i, j))

# `A` itself where it is strided and holds `T`s, and otherwise a copy. A vector is one column.
function _block(::Type{T}, A::AbstractArray) where {T}
    _is_block(T, A) || return _block(T, _copy_as(T, A))
    parent = _strided_parent(A)
    steps = strides(A)
    down = steps[1]
    across = ndims(A) == 1 ? 0 : steps[2]
    origin = __sub(__add(_strided_offset(A), 1), __add(down, across))
    return _Strided{T}(__reshape(parent, (length(parent),)), origin, size(A, 1), size(A, 2), down, across, false)
end
_block(::Type{T}, A::Adjoint) where {T} = _flipped(_block(T, A.parent), true)
_block(::Type{T}, A::Transpose) where {T} = _flipped(_block(T, A.parent), false)
_block(A::AbstractArray{T}) where {T} = _block(T, A)

_is_block(::Type{T}, A) where {T} = _is_strided(A) && eltype(A) === T && __is_wide(eltype(A)) == __is_wide(T)

# Whether writing to the strided array C could change X. A program's own array types are copied before any write.
function _may_share(C, X)
    X isa Array && return __overlap(_strided_parent(C), X)
    (X isa AbstractArray && !__is_user_type(typeof(X))) || return false
    return __fold_tuple((found, part) -> found | _may_share(C, part), false, __fields(X))
end

# The transpose, or the adjoint.
function _flipped(B::_Strided{T}, conjugate::Bool) where {T}
    return _Strided{T}(B.data, B.origin, B.n, B.m, B.across, B.down, B.conjugated != conjugate)
end

# The m×n part that follows the first `rows` rows and `columns` columns.
function _subblock(B::_Strided{T}, rows, columns, m, n) where {T}
    return _Strided{T}(B.data, _place(B, rows, columns), m, n, B.down, B.across, B.conjugated)
end

function _upside_down(B::_Strided{T}) where {T}
    return _Strided{T}(B.data, _place(B, __add(B.m, 1), 0), B.m, B.n, __neg(B.down), B.across, B.conjugated)
end

# Turns an upper triangle into a lower one.
_half_turn(B::_Strided) = _flipped(_upside_down(_flipped(_upside_down(B), false)), false)

# alpha * x + beta * old, where a zero beta hides even a NaN.
_blend(x, old, alpha, beta) = iszero(beta) ? _times(x, alpha) : _times(x, alpha) + _times(old, beta)

# A complex product with one would turn an infinite part into NaN.
_times(x, factor) = x * factor
_times(x::Complex, factor::Complex) = isone(factor) ? x * one(real(factor)) : x * factor

# C = alpha * X + beta * C, where column j of X starts after element (j - 1) * height of a vector.
@noinline function _blend_into!(C::_Strided{T}, X::Array{T,1}, height::Int, alpha::T, beta::T) where {T}
    data = C.data
    if C.down != 1
        for j in 1:C.n, i in 1:C.m
            x = __load(X, _stepped(i, __sub(j, 1), height))
            _set_entry!(C, _blend(x, _entry(C, i, j), alpha, beta), i, j)
        end
    elseif iszero(beta)
        for j in 1:C.n, i in 1:C.m
            x = __load(X, _stepped(i, __sub(j, 1), height))
            __store(data, _times(x, alpha), __add(_stepped(C.origin, j, C.across), i))
        end
    else
        for j in 1:C.n, i in 1:C.m
            x = __load(X, _stepped(i, __sub(j, 1), height))
            to = __add(_stepped(C.origin, j, C.across), i)
            __store(data, _times(x, alpha) + _times(__load(data, to), beta), to)
        end
    end
    return nothing
end

# The element type in which a factorisation of `T`s is computed.
_factor_type(::Type{T}) where {T} = T <: Number ? float(T) : Float64
_factor_type(A, B) = _factor_type(promote_type(eltype(A), eltype(B)))

# Elimination only divides, so rationals stay exact, and a program's own numbers stay what they are.
_elimination_type(::Type{T}) where {T} =
    __is_concrete(T) && (T <: Rational || __is_user_type(T)) ? __return_type(/, T, T) : _factor_type(T)

function _square_size(A)
    __require(size(A, 1) == size(A, 2), "DimensionMismatch", "matrix is not square: dimensions are {}", size(A))
    return size(A, 1)
end

function _check_right_side(rows, B)
    __require(size(B, 1) == rows, "DimensionMismatch", "the matrix has {} rows, but the right side has {}", rows, size(B, 1))
end
