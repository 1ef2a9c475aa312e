# L * D * L' without pivoting: Cholesky's factorisation without its square roots, so D may have either sign.

struct LDLt{T} <: Factorization{T}
    d::Array{T,1}
    multipliers::Array{T,1}
end

struct SparseLDLt{T,R} <: Factorization{T}
    lu::SparseLU{T,R}
end

"""
    ldlt(A)

Factors a `SymTridiagonal` or a Hermitian sparse matrix as `L * D * L'`, without pivoting. `F \\ b` solves with it, and
`F.L`, `F.D` and `F.d` are its parts. Those of a sparse matrix belong to `A[F.p, F.p]`. The types are `LDLt` and
`SparseLDLt`.

```julia
julia> ldlt(SymTridiagonal([2.0, 2.5], [1.0])).d
2-element Vector{Float64}:
 2.0
 2.0
```
"""
function ldlt(A::SymTridiagonal)
    T = _elimination_type(eltype(A))
    d, multipliers = _copy_as(T, A.dv), _copy_as(T, diag(A, 1))
    for i in 1:length(multipliers)
        _check_pivot(!iszero(d[i]), i)
        multipliers[i] /= d[i]
        d[i+1] -= multipliers[i] * A.ev[i]
    end
    return LDLt{T}(d, multipliers)
end

function ldlt(A::_Sparse)
    T = _factor_type(eltype(A))
    S = _converted(T, Int32, _squared(A))
    __require(ishermitian(S), "ArgumentError", "the matrix is not Hermitian")
    F = _sparse_lu(S, false)
    _check_pivot(F.info == 0, F.info)
    foreach(j -> _check_pivot(F.rows[j] == F.columns[j], j), 1:S.n)
    return SparseLDLt{T,real(T)}(F)
end

size(F::LDLt) = (length(F.d), length(F.d))
size(F::SparseLDLt) = size(F.lu)
_determinant_parts(F::Union{LDLt,SparseLDLt}) = F.d
_named_factors(F::Union{LDLt,SparseLDLt}) = (L = F.L, D = F.D)
_property(F::Union{LDLt,SparseLDLt}, ::Val{:D}) = Diagonal(F.d)
_property(F::LDLt{T}, ::Val{:L}) where {T} = Bidiagonal(ones(T, length(F.d)), F.multipliers, :L)
_property(F::LDLt, ::Val{:Lt}) = transpose(F.L)
_property(F::SparseLDLt, ::Val{:p}) = F.lu.p
_property(F::SparseLDLt, ::Val{:d}) = real(diag(F.lu.U)) ./ F.lu.Rs[F.p]

function _property(F::SparseLDLt, ::Val{:L})
    scales = F.lu.Rs[F.p]
    return Diagonal(inv.(scales)) * F.lu.L * Diagonal(scales)
end

_solve!(F::SparseLDLt, X::Array) = _solve!(F.lu, X)

function _solve!(F::LDLt, X::Array)
    n = length(F.d)
    _check_diagonal(F.D)
    for c in 1:size(X, 2)
        for i in 2:n
            X[i, c] -= F.multipliers[i-1] * X[i-1, c]
        end
        for i in n:-1:1
            X[i, c] /= F.d[i]
            i < n && (X[i, c] -= F.multipliers[i] * X[i+1, c])
        end
    end
    return X
end
