# Linear equations whose unknown is a matrix.

"""
    sylvester(A, B, C)

The `X` for which `A * X + X * B + C` is zero. No eigenvalue of `A` may be the negative of one of `B`.

```julia
julia> sylvester([1 0; 0 2], [1 0; 0 3], [2 4; 6 10])
2×2 Matrix{Float64}:
 -1.0  -1.0
 -2.0  -2.0
```
"""
function sylvester(A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix)
    _require_same_size(size(C), (_square_size(A), _square_size(B)))
    T = promote_type(_factor_type(A, B), _factor_type(eltype(C)))
    R, U = _complex_schur(A)
    S, V = _complex_schur(B)
    X = U * _triangular_sylvester!(R, S, U' * _copy_as(ComplexF64, C) * V) * V'
    return _copy_as(T, T <: Real ? real(X) : X)
end

sylvester(a::Number, b::Number, c::Number) = -c / (a + b)

# Bartels and Stewart's method: with R and S upper triangular, each element follows from those below it and to its left.
@noinline function _triangular_sylvester!(R, S, Y)
    m, n = size(Y)
    for j in 1:n
        for k in 1:j-1, i in 1:m
            Y[i, j] += Y[i, k] * S[k, j]
        end
        for k in m:-1:1
            pivot = R[k, k] + S[j, j]
            _check_pivot(abs(pivot) > eps() * abs(R[k, k]), k)
            x = Y[k, j] = -Y[k, j] / pivot
            for i in 1:k-1
                Y[i, j] += R[i, k] * x
            end
        end
    end
    return Y
end

"""
    lyap(A, C)

The `X` for which `A * X + X * A' + C` is zero.
"""
lyap(A::Union{Number,AbstractMatrix}, C::Union{Number,AbstractMatrix}) = sylvester(A, A', C)
