# Wrappers that read one triangle of a square matrix.

abstract type _Triangular{T,S} <: AbstractArray{T,2} end
abstract type _Mirrored{T,S} <: AbstractArray{T,2} end

"""
    UpperTriangular(A)
    LowerTriangular(A)
    UnitUpperTriangular(A)
    UnitLowerTriangular(A)

A view of one triangle of the square matrix `A`, which `\\` solves by substitution. The unit forms have ones on the diagonal.
"""
struct UpperTriangular{T,S} <: _Triangular{T,S}
    data::S
end

struct LowerTriangular{T,S} <: _Triangular{T,S}
    data::S
end

struct UnitUpperTriangular{T,S} <: _Triangular{T,S}
    data::S
end

struct UnitLowerTriangular{T,S} <: _Triangular{T,S}
    data::S
end

function _squared(A)
    _square_size(A)
    return A
end

UpperTriangular(A::AbstractMatrix{T}) where {T} = UpperTriangular{T,typeof(A)}(_squared(A))
LowerTriangular(A::AbstractMatrix{T}) where {T} = LowerTriangular{T,typeof(A)}(_squared(A))
UnitUpperTriangular(A::AbstractMatrix{T}) where {T} = UnitUpperTriangular{T,typeof(A)}(_squared(A))
UnitLowerTriangular(A::AbstractMatrix{T}) where {T} = UnitLowerTriangular{T,typeof(A)}(_squared(A))

_is_upper(A::_Triangular) = A isa UpperTriangular || A isa UnitUpperTriangular
_is_unit(A::_Triangular) = A isa UnitUpperTriangular || A isa UnitLowerTriangular
_reads_data(A::_Triangular, i, j) = i == j ? !_is_unit(A) : (i < j) == _is_upper(A)

size(A::Union{_Triangular,_Mirrored}) = size(A.data)
_is_native(::Union{_Triangular,_Mirrored}) = true
parent(A::Union{_Triangular,_Mirrored}) = A.data
_at(A::_Triangular{T}, i, j) where {T} = _reads_data(A, i, j) ? _at(A.data, i, j) : T(i == j)

function _put!(A::_Triangular, x, i, j)
    __require(_reads_data(A, i, j) || x == (i == j), "ArgumentError", "element ({}, {}) of this triangular matrix is fixed", i, j)
    _reads_data(A, i, j) && _put!(A.data, x, i, j)
    return nothing
end

function _triangle_of(data, A::_Triangular, upper)
    _is_unit(A) && return __static(upper) ? UnitUpperTriangular(data) : UnitLowerTriangular(data)
    return __static(upper) ? UpperTriangular(data) : LowerTriangular(data)
end

adjoint(A::_Triangular) = _triangle_of(adjoint(A.data), A, !_is_upper(A))
transpose(A::_Triangular) = _triangle_of(transpose(A.data), A, !_is_upper(A))

_solve(A::_Triangular, B) = _solve_copy(A, B)
_square_solver(A::_Triangular) = A
_determinant_parts(A::_Triangular) = diag(A)

function _solve!(A::_Triangular, X::Array{T}) where {T}
    _check_diagonal(A)
    triangle = _block(T, A.data)
    _is_upper(A) ? _solve_upper!(triangle, X, _is_unit(A)) : _solve_lower!(triangle, X, _is_unit(A))
    return X
end

"""
    Symmetric(A, uplo=:U)
    Hermitian(A, uplo=:U)

A symmetric or Hermitian view of the upper (`:U`) or lower (`:L`) triangle of the square matrix `A`.
"""
struct Symmetric{T,S} <: _Mirrored{T,S}
    data::S
    uplo::Char
end

struct Hermitian{T,S} <: _Mirrored{T,S}
    data::S
    uplo::Char
end

Symmetric(A::AbstractMatrix{T}, uplo::Symbol = :U) where {T} = Symmetric{T,typeof(A)}(_squared(A), _triangle_letter(uplo))
Hermitian(A::AbstractMatrix{T}, uplo::Symbol = :U) where {T} = Hermitian{T,typeof(A)}(_squared(A), _triangle_letter(uplo))

function _triangle_letter(uplo)
    __require(uplo == :U || uplo == :L, "ArgumentError", "the triangle must be :U or :L")
    return uplo == :U ? 'U' : 'L'
end

_reads_data(A::_Mirrored, i, j) = i == j || (i < j) == (A.uplo == 'U')
_mirror(A::_Mirrored, x) = A isa Hermitian ? conj(x) : x

function _at(A::_Mirrored{T}, i, j) where {T}
    A isa Hermitian && i == j && return T(real(_at(A.data, i, i)))
    return _reads_data(A, i, j) ? _at(A.data, i, j) : _mirror(A, _at(A.data, j, i))
end

# Only the diagonal has no mirror image to keep in step.
function _put!(A::_Mirrored, x, i, j)
    __require(i == j && x == _mirror(A, x), "ArgumentError", "element ({}, {}) of this symmetric matrix cannot be set so", i, j)
    return _put!(A.data, x, i, j)
end

"""
    hermitianpart(A, uplo = :U)

`Hermitian((A + A') / 2)`.
"""
hermitianpart(A::AbstractMatrix, uplo::Symbol = :U) = Hermitian(_squared(A) / 2 + A' / 2, uplo)
