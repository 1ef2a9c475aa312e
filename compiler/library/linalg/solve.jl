# Solving, inverting and determinants, for matrices and their factorisations.

"""
    Factorization{T}

The supertype of `LU`, `TridiagonalLU`, `SparseLU`, `Cholesky`, `SparseCholesky`, `QR`, `QRPivoted`, `SVD`, `Eigen`,
`Hessenberg` and `Schur`.
"""
abstract type Factorization{T} end

"""
    ColumnNorm()
    RowMaximum()
    NoPivot()

How to pivot: the second argument of `qr` and `lu`.
"""
struct ColumnNorm end
struct RowMaximum end
struct NoPivot end

eltype(::Factorization{T}) where {T} = T
size(F::Factorization, d::Integer) = d <= 2 ? size(F)[d] : 1

"""
    A \\ B

Solve `A * X = B`. A square `A` is factored by LU with pivoting, and a singular one is a `SingularException`. Any other
shape gives the least-squares solution of least norm. `A` may also be a factorisation, which is then reused.

```julia
julia> [2 0; 2 4] \\ [2, 10]
2-element Vector{Float64}:
 1.0
 2.0
```
"""
function \(A::Union{AbstractVecOrMat,Factorization}, B::AbstractVecOrMat)
    _check_right_side(size(A, 1), B)
    return _solve(A, B)
end

"""
    A / B

Solve `X * B = A`, as `\\` would.
"""
function /(A::AbstractVecOrMat, B::AbstractMatrix)
    __require(size(A, 2) == size(B, 2), "DimensionMismatch", "cannot divide sizes {} and {}", size(A), size(B))
    X = _solve(B', A isa _Row ? conj.(vec(A)) : A')
    return ndims(X) == 1 || X isa _Banded ? X' : _copy_as(eltype(X), X')
end

# Least squares is computed in floats, so numbers that have no such form must come in a square system.
_lacks_floats(::Type{T}) where {T} = __is_user_type(T) && __is_concrete(T) && !__applicable(Float64, one(T))

function _solve(A::AbstractMatrix, B)
    is_eliminated = _lacks_floats(promote_type(eltype(A), eltype(B))) || size(A, 1) == size(A, 2)
    return is_eliminated ? _solve_copy(lu(A), B) : _least_squares(A, B)
end

_solve(F::Factorization, B) = _solve_copy(F, B)

function _solve(a::AbstractVector, B)
    X = _least_squares(_work_matrix(eltype(a), a), B)
    return ndims(B) == 1 ? X[1] : X
end

# For whatever has a `_solve!`, which overwrites an `Array` of the right size and type.
_solve_copy(A, B) = _solve!(A, _copy_as(_elimination_type(promote_type(eltype(A), eltype(B))), B))

"""
    ldiv!(A, B)
    ldiv!(X, A, B)

Overwrite `B`, or `X`, with `A \\ B`. `A` is usually a factorisation or a triangular matrix.
"""
ldiv!(A, B::AbstractVecOrMat) = ldiv!(B, A, B)

function ldiv!(X::AbstractVecOrMat, A, B::AbstractVecOrMat)
    solution = A \ B
    __require(size(X) == size(solution), "DimensionMismatch", "the solution has size {}, but its destination has size {}", size(solution), size(X))
    return copyto!(X, solution)
end

"""
    rdiv!(A, B)

Overwrite `A` with `A / B`, for a number or a square matrix `B`.
"""
rdiv!(A::AbstractArray, B::Union{Number,AbstractMatrix}) = A .= A / B

"""
    factorize(A)

A factorisation that `\\` can reuse: `lu(A)` for a square matrix, and otherwise `qr(A, ColumnNorm())`.
"""
factorize(A::AbstractMatrix) = size(A, 1) == size(A, 2) ? lu(A) : qr(A, ColumnNorm())
factorize(A::Union{_Sparse,Tridiagonal,SymTridiagonal}) = lu(A)

"""
    checksquare(A)

The number of rows of a square matrix. Any other shape is a `DimensionMismatch`.
"""
checksquare(A) = _square_size(A)

"""
    inv(A)

The inverse of a square matrix or of its factorisation. To solve a system, `\\` is faster and more accurate.
"""
function inv(A::Union{AbstractMatrix,Factorization})
    n = _square_size(A)
    T = _elimination_type(eltype(A))
    return _solve(_square_solver(A), eye(T, n, n))
end

# What solves with A best, given that A is square.
_square_solver(A::AbstractMatrix) = lu(A)
_square_solver(F::Factorization) = F

# Numbers whose product is the determinant.
function _determinant_parts(A::AbstractMatrix)
    _square_size(A)
    return _determinant_parts(lu(A; check = false))
end

"""
    det(A)

The determinant of a square matrix, or of its `lu` or `cholesky`.

```julia
julia> det([1 2; 4 4])
-4.0
```
"""
det(A::Union{AbstractMatrix,Factorization}) = _without_minus_zero(_product_in_range(_determinant_parts(A)))
det(x::Number) = x

# The product, with its exponent kept apart wherever a partial product could overflow or underflow.
@noinline function _product_in_range(parts::AbstractVector{T}) where {T}
    _is_inexact(T) || return prod(parts)
    product, power = one(T), 0
    for x in parts
        if _is_safe_square(_largest_part(product) * _largest_part(x))
            product *= x
        else
            a, b = _power_of_two_near(_largest_part(product)), _power_of_two_near(_largest_part(x))
            product, power = (product / a) * (x / b), power + exponent(a) + exponent(b)
        end
    end
    return T <: Real ? ldexp(product, power) : Complex(ldexp(real(product), power), ldexp(imag(product), power))
end

_without_minus_zero(x) = x + zero(x)

"""
    logabsdet(A)

`(log(abs(det(A))), sign(det(A)))`, with no overflow.
"""
function logabsdet(A::Union{AbstractMatrix,Factorization})
    parts = _determinant_parts(A)
    return sum(x -> log(abs(x)), parts), _without_minus_zero(prod(x -> sign(float(x)), parts))
end

"""
    logdet(A)

`log(det(A))`, with no overflow.
"""
function logdet(A::Union{AbstractMatrix,Factorization})
    magnitude, phase = logabsdet(A)
    return magnitude + log(phase)
end

logabsdet(x::Number) = (log(abs(x)), sign(x))
logdet(x::Number) = log(x)

# `F[:L]` is the 2013 spelling of `F.L`.
getindex(F::Factorization, name::Symbol) = _factor_named(F, name)
_factor_named(F, name) = hasfield(typeof(F), __static(name)) ? getfield(F, name) : _property(F, Val(name))

"""
    qr!(A)
    svd!(A)
    svdvals!(A)
    eigen!(A)
    eigvals!(A)
    schur!(A)
    hessenberg!(A)

The same as the functions without `!`. Julia's may overwrite `A`; these leave it alone.
"""
qr!(args...; options...) = qr(args...; options...)
svd!(A; options...) = svd(A; options...)
svdvals!(A) = svdvals(A)
eigen!(args...; options...) = eigen(args...; options...)
eigvals!(args...; options...) = eigvals(args...; options...)
schur!(A) = schur(A)
hessenberg!(A) = hessenberg(A)
