# Functions of a square matrix. In the classic dialect the same calls are elementwise.

"""
    exp(A::AbstractMatrix)

In the `modern` dialect, the matrix exponential. `exp.(A)` is elementwise.

```julia
julia> exp([0 1; 0 0])
2×2 Matrix{Float64}:
 1.0  1.0
 0.0  1.0
```
"""
function exp(A::AbstractMatrix)
    T = _factor_type(eltype(A))
    return _copy_as(T, _matrix_exp(_copy_as(promote_type(T, Float64), A)))
end

"""
    sqrt(A::AbstractMatrix)
    log(A::AbstractMatrix)

In the `modern` dialect, the principal square root and logarithm of a square matrix. A real matrix gives a real result,
so a negative eigenvalue is a `DomainError`: pass `complex(A)`. `sqrt.(A)` and `log.(A)` are elementwise.
"""
sqrt(A::AbstractMatrix) = _matrix_function(sqrt, _triangular_sqrt, A)
log(A::AbstractMatrix) = _matrix_function(log, _triangular_log, A)

# `f` takes a real number, and `of_triangle` is the same function of a complex upper triangular matrix.
function _matrix_function(f, of_triangle, A)
    T = _factor_type(eltype(A))
    _square_size(A)
    if (T <: Real && _is_known_hermitian(A)) || ishermitian(A)
        values, V = eigen(Hermitian(A))
        # An eigenvalue that only rounding made negative counts as zero.
        rounding = !isdiag(A) * length(values) * eps(maximum(abs, values; init = zero(eltype(values))))
        is_semidefinite = all(x -> x >= -rounding, values)
        T <: Real && _require_real_result(is_semidefinite)
        if T <: Real || is_semidefinite
            B = (V .* transpose(map(x -> f(max(x, zero(x))), values))) * V'
            return (B + B') / 2
        end
    end
    U, Z = _complex_schur(A)
    T <: Real && _require_real_result(!any(x -> imag(x) == 0 && real(x) < 0, diag(U)))
    X = Z * of_triangle(U) * Z'
    return _copy_as(T, T <: Real ? real(X) : X)
end

_require_real_result(ok) =
    __require(ok, "DomainError", "the matrix has a negative eigenvalue, so the result is complex; pass complex(A), or write a dot for the elementwise function")

# Solves R * R == U, a column at a time from the diagonal up.
@noinline function _triangular_sqrt(U::Array{T,2}) where {T}
    R = zero(U)
    for j in 1:size(U, 1)
        R[j, j] = sqrt(U[j, j])
        for i in j-1:-1:1
            rest = U[i, j]
            for k in i+1:j-1
                rest -= R[i, k] * R[k, j]
            end
            iszero(rest) && continue
            __require(!iszero(R[i, i] + R[j, j]), "DomainError", "this singular matrix has no principal square root")
            R[i, j] = rest / (R[i, i] + R[j, j])
        end
    end
    return R
end

# Square roots bring U close to I, where the series of 2 * atanh((U - I) / (U + I)) needs few terms.
@noinline function _triangular_log(U::Array{T,2}) where {T}
    __require(!any(iszero, diag(U)), "DomainError", "a singular matrix has no logarithm")
    R = U
    factor = 2.0
    while norm(R - I) > 0.25 && isfinite(factor)
        R = _triangular_sqrt(R)
        factor *= 2
    end
    power = UpperTriangular(R + I) \ (R - I)
    square = power * power
    total = copy(power)
    for k in 3:2:21
        power = power * square
        total .+= power ./ k
    end
    # The roots cost the diagonal some digits, and it is known directly.
    return T[i == j ? log(U[i, i]) : factor * total[i, j] for i in 1:size(U, 1), j in 1:size(U, 1)]
end

@classic exp(A::AbstractMatrix) = _of_each_element(exp, A)
@classic log(A::AbstractMatrix) = _of_each_element(log, A)
@classic sqrt(A::AbstractMatrix) = _of_each_element(sqrt, A)
