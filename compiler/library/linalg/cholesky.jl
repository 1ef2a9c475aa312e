struct Cholesky{T} <: Factorization{T}
    factors::Array{T,2}
    info::Int
end

"""
    cholesky(A; check=true)

Factor a Hermitian positive definite matrix into `U' * U`. The result has `U` and `L`, and solves systems with `\\`.
Any other matrix is a `PosDefException` unless `check` is false. `cholesky(Symmetric(A))` reads one triangle only.

```julia
julia> cholesky([4 2; 2 10]).U[2, 2]
3.0
```
"""
cholesky(A::AbstractMatrix; check::Bool = true) = cholesky!(_copy_as(_factor_type(eltype(A)), A); check = check)

"""
    cholesky!(A; check=true)

Like `cholesky`, but the factor overwrites the floating-point matrix `A`.
"""
function cholesky!(A::Array{T,2}; check::Bool = true) where {T}
    _square_size(A)
    info = ishermitian(A) ? _cholesky!(A) : -1
    check && _check_definite(info)
    return Cholesky{T}(A, info)
end
cholesky!(A::AbstractMatrix; check::Bool = true) = cholesky(A; check = check)

function _check_definite(info)
    __require(info >= 0, "PosDefException", "matrix is not Hermitian; to read one triangle only, pass Hermitian(A)")
    __require(info == 0, "PosDefException", "matrix is not positive definite: pivot {} is not positive", info)
end

# Finds U a band of rows at a time. Returns the position of the first pivot that is not positive, or 0.
@noinline function _cholesky!(A::Array{T,2}) where {T}
    n = size(A, 1)
    B = _block(A)
    for done in 0:24:n-1
        rows = min(24, n - done)
        if done > 0
            above = _subblock(B, 0, done, done, n - done)
            _gemm!(_subblock(B, done, done, rows, n - done), _flipped(_subblock(above, 0, 0, done, rows), true), above, -one(T), one(T))
        end
        for j in done+1:n, i in done+1:min(j, done + rows)
            known = zero(T)
            @simd for l in __add(done, 1):__sub(i, 1)
                known += conj(_at(A, l, i)) * _at(A, l, j)
            end
            x = _at(A, i, j) - known
            if i < j
                _put!(A, x / real(_at(A, i, i)), i, j)
            else
                real(x) > 0 || return j
                _put!(A, T(sqrt(real(x))), j, j)
            end
        end
    end
    return 0
end

_property(F::Cholesky, ::Val{:U}) = UpperTriangular(F.factors)
_property(F::Cholesky{T}, ::Val{:L}) where {T} = LowerTriangular(_copy_as(T, F.factors'))
_destructure(F::Cholesky, k) = (F.L, F.U)[__static(k)]
size(F::Cholesky) = size(F.factors)
issuccess(F::Cholesky) = F.info == 0

@noinline function _solve!(F::Cholesky, X::Array{T}) where {T}
    _check_definite(F.info)
    U = _block(T, F.factors)
    _solve_lower!(_flipped(U, true), X, false)
    _solve_upper!(U, X, false)
    return X
end

function _determinant_parts(F::Cholesky)
    _check_definite(F.info)
    return __generate(k -> abs2(_at(F.factors, k, k)), (size(F.factors, 1),))
end

"""
    isposdef(A)

Whether `A` is Hermitian and positive definite.
"""
isposdef(A::AbstractMatrix) = size(A, 1) == size(A, 2) && issuccess(cholesky(A; check = false))
isposdef(F::Cholesky) = issuccess(F)
isposdef(x::Number) = imag(x) == 0 && real(x) > 0
