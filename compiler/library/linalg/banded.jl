# Diagonal and tridiagonal matrices: their sums, products and solves take time in n.

abstract type _Banded{T} <: AbstractArray{T,2} end

"""
    Diagonal(v)

The square matrix with the vector `v` on its diagonal, or with the diagonal of a matrix `v`. It stores nothing else.
"""
struct Diagonal{T,V} <: _Banded{T}
    diag::V
end

"""
    Tridiagonal(dl, d, du)
    Tridiagonal(A)

The square matrix with `dl` under the diagonal `d`, and `du` above it. `\\` solves it, with pivoting, in linear time.
"""
struct Tridiagonal{T,V} <: _Banded{T}
    dl::V
    d::V
    du::V
end

"""
    SymTridiagonal(dv, ev)
    SymTridiagonal(A)

The symmetric matrix with the diagonal `dv`, and `ev` on either side of it.
"""
struct SymTridiagonal{T,V} <: _Banded{T}
    dv::V
    ev::V
end

Diagonal(v::AbstractVector{T}) where {T} = Diagonal{T,typeof(v)}(v)
Diagonal(A::AbstractMatrix) = Diagonal(diag(A))

_band_vector(::Type{T}, v) where {T} = v isa Array{T,1} ? v : _copy_as(T, v)

function Tridiagonal(dl::AbstractVector, d::AbstractVector, du::AbstractVector)
    fits = length(dl) == length(du) == max(length(d) - 1, 0)
    __require(fits, "ArgumentError", "diagonals of lengths {}, {} and {} make no tridiagonal matrix", length(dl), length(d), length(du))
    T = promote_type(eltype(d), promote_type(eltype(dl), eltype(du)))
    return Tridiagonal{T,Array{T,1}}(_band_vector(T, dl), _band_vector(T, d), _band_vector(T, du))
end
Tridiagonal(A::AbstractMatrix) = Tridiagonal(diag(_squared(A), -1), diag(A), diag(A, 1))

"""
    Bidiagonal(dv, ev, uplo)
    Bidiagonal(A, uplo)

The `Tridiagonal` matrix with the diagonal `dv`, `ev` above it (`:U`) or below it (`:L`), and zeros on the other side.
"""
function Bidiagonal(dv::AbstractVector, ev::AbstractVector, uplo::Symbol)
    none = zeros(eltype(ev), length(ev))
    return _triangle_letter(uplo) == 'U' ? Tridiagonal(none, dv, ev) : Tridiagonal(ev, dv, none)
end
Bidiagonal(A::AbstractMatrix, uplo::Symbol) = Bidiagonal(diag(_squared(A)), diag(A, uplo == :U ? 1 : -1), uplo)

function SymTridiagonal(dv::AbstractVector, ev::AbstractVector)
    fits = length(dv) - 1 <= length(ev) <= length(dv)
    __require(fits, "DimensionMismatch", "diagonals of lengths {} and {} make no tridiagonal matrix", length(dv), length(ev))
    T = promote_type(eltype(dv), eltype(ev))
    return SymTridiagonal{T,Array{T,1}}(_band_vector(T, dv), _band_vector(T, ev))
end

function SymTridiagonal(A::AbstractMatrix)
    __require(diag(_squared(A), 1) == diag(A, -1), "ArgumentError", "the matrix is not symmetric")
    return SymTridiagonal(diag(A), diag(A, 1))
end

_main_band(A::_Banded) = A isa Diagonal ? A.diag : A isa Tridiagonal ? A.d : A.dv
_lower_band(A::_Banded) = A isa Tridiagonal ? A.dl : A.ev
_upper_band(A::_Banded) = A isa Tridiagonal ? A.du : A.ev

size(A::_Banded) = (length(_main_band(A)), length(_main_band(A)))
_is_native(::_Banded) = true

function _at(A::_Banded{T}, i, j) where {T}
    i == j && return _main_band(A)[i]
    A isa Diagonal && return zero(T)
    return i == j + 1 ? _lower_band(A)[j] : j == i + 1 ? _upper_band(A)[i] : zero(T)
end

function _put!(A::_Banded, x, i, j)
    if i == j
        _main_band(A)[i] = x
    elseif A isa Tridiagonal && abs(i - j) == 1
        i > j ? (A.dl[j] = x) : (A.du[i] = x)
    else
        fixed = A isa SymTridiagonal && abs(i - j) == 1
        __require(!fixed && iszero(x), "ArgumentError", "element ({}, {}) of this banded matrix cannot be set", i, j)
    end
    return nothing
end

# The narrowest kind of matrix that holds both A's and B's kind, with the diagonals `band(k)`.
function _from_bands(band, A, B)
    (A isa Tridiagonal || B isa Tridiagonal) && return Tridiagonal(band(-1), band(0), band(1))
    (A isa SymTridiagonal || B isa SymTridiagonal) && return SymTridiagonal(band(0), band(1))
    return Diagonal(band(0))
end

_map_bands(f, A) = _from_bands(k -> map(f, diag(A, k)), A, A)

+(A::_Banded, B::_Banded) = _from_bands(k -> diag(A, k) + diag(B, k), A, B)
-(A::_Banded, B::_Banded) = _from_bands(k -> diag(A, k) - diag(B, k), A, B)
-(A::_Banded) = _map_bands(-, A)
*(x::Number, A::_Banded) = _map_bands(a -> x * a, A)
*(A::_Banded, x::Number) = _map_bands(a -> a * x, A)
/(A::_Banded, x::Number) = _map_bands(a -> a / x, A)
copy(A::_Banded) = _map_bands(identity, A)
transpose(A::_Banded) = A isa Tridiagonal ? Tridiagonal(A.du, A.d, A.dl) : A
adjoint(A::_Banded{T}) where {T} = T <: Real ? transpose(A) : _map_bands(conj, transpose(A))
one(A::_Banded{T}) where {T} = Diagonal(ones(T, size(A, 1)))

_new_product(A::Diagonal, B::Diagonal) = Diagonal(A.diag .* B.diag)
_natural_power(A::Diagonal, p) = Diagonal(A.diag .^ p)

function _all_pairs(same, A::_Banded, B::_Banded)
    return size(A) == size(B) && all(k -> _all_pairs(same, diag(A, k), diag(B, k)), -1:1)
end

function _multiply!(C, A::_Banded, B, alpha::T, beta::T) where {T}
    _multiply_banded!(_block(T, C), A, _block(T, B), alpha, beta)
end

function _multiply!(C, A, B::_Banded, alpha::T, beta::T) where {T}
    _multiply_banded!(_flipped(_block(T, C), false), transpose(B), _flipped(_block(T, A), false), alpha, beta)
end

@noinline function _multiply_banded!(C::_Strided, A::_Banded, B::_Strided, alpha, beta)
    for j in 1:C.n, i in 1:C.m
        total = _at(_main_band(A), i) * _entry(B, i, j)
        if !(A isa Diagonal)
            i > 1 && (total += _at(_lower_band(A), __sub(i, 1)) * _entry(B, __sub(i, 1), j))
            i < C.m && (total += _at(_upper_band(A), i) * _entry(B, __add(i, 1), j))
        end
        _set_entry!(C, _blend(total, _entry(C, i, j), alpha, beta), i, j)
    end
    return nothing
end

function _all_entries(test, A::_Banded)
    n = size(A, 1)
    for j in 1:n, i in max(1, j - 1):min(n, j + 1)
        test(i, j, _at(A, i, j)) || return false
    end
    return true
end

function _solve(A::Diagonal, B)
    _check_diagonal(A)
    return B isa Diagonal ? Diagonal(B.diag ./ A.diag) : B ./ A.diag
end

function inv(A::Diagonal)
    _check_diagonal(A)
    return Diagonal(map(inv, A.diag))
end

_determinant_parts(A::Diagonal) = A.diag
_solve(A::_Banded, B) = _solve_copy(lu(A), B)

# Row swaps give U a second diagonal above the main one. The columns of `bands` are the multipliers and U's diagonals.
struct TridiagonalLU{T,M} <: Factorization{T}
    matrix::M
    bands::Array{T,2}
    swapped::Array{Bool,1}
    info::Int
end

function lu(A::Union{Tridiagonal,SymTridiagonal}; check::Bool = true)
    T = _elimination_type(eltype(A))
    n = size(A, 1)
    bands = zeros(T, n, 4)
    for i in 1:n
        bands[i, 2] = _main_band(A)[i]
        i < n && ((bands[i, 1], bands[i, 3]) = (_lower_band(A)[i], _upper_band(A)[i]))
    end
    swapped = Array{Bool,1}(undef, n)
    info = _eliminate_tridiagonal!(bands, swapped)
    _check_pivot(!check || info == 0, info)
    return TridiagonalLU{T,typeof(A)}(A, bands, swapped, info)
end

@noinline function _eliminate_tridiagonal!(W::Array{T,2}, swapped::Array{Bool,1}) where {T}
    n = size(W, 1)
    info = 0
    for i in 1:n
        swapped[i] = i < n && _pivot_size(W[i, 1]) > _pivot_size(W[i, 2])
        if swapped[i]
            W[i, 1], W[i, 2] = W[i, 2], W[i, 1]
            W[i, 3], W[i+1, 2] = W[i+1, 2], W[i, 3]
            W[i, 4], W[i+1, 3] = W[i+1, 3], zero(T)
        end
        if iszero(W[i, 2])
            info == 0 && (info = i)
        elseif i < n
            W[i, 1] /= W[i, 2]
            W[i+1, 2] -= W[i, 1] * W[i, 3]
            W[i+1, 3] -= W[i, 1] * W[i, 4]
        end
    end
    return info
end

function _solve!(F::TridiagonalLU, X::Array)
    _check_pivot(F.info == 0, F.info)
    W = F.bands
    n = size(W, 1)
    for c in 1:size(X, 2)
        for i in 1:n-1
            F.swapped[i] && ((X[i, c], X[i+1, c]) = (X[i+1, c], X[i, c]))
            X[i+1, c] -= W[i, 1] * X[i, c]
        end
        for i in n:-1:1
            x = X[i, c]
            i < n && (x -= W[i, 3] * X[i+1, c])
            i < n - 1 && (x -= W[i, 4] * X[i+2, c])
            X[i, c] = x / W[i, 2]
        end
    end
    return X
end

size(F::TridiagonalLU) = (length(F.swapped), length(F.swapped))
issuccess(F::TridiagonalLU) = F.info == 0
_determinant_parts(F::TridiagonalLU) = __generate(i -> F.swapped[i] ? -F.bands[i, 2] : F.bands[i, 2], size(F.swapped))

# The factors themselves are seldom wanted, and L is not banded.
_as_dense_lu(F::TridiagonalLU{T}) where {T} = lu!(_copy_as(T, F.matrix); check = false)
_property(F::TridiagonalLU, name::Val) = _property(_as_dense_lu(F), name)
_destructure(F::TridiagonalLU, k) = _destructure(_as_dense_lu(F), k)
