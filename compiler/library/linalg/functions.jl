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

# The [9/9] Padé approximant of a matrix halved until its norm is under 2, then squared as often.
@noinline function _matrix_exp(A::Array{T,2}) where {T}
    n = _square_size(A)
    magnitude = n == 0 ? 0.0 : maximum(sum(abs, A; dims = 1))
    __require(isfinite(magnitude), "ArgumentError", "matrix contains Infs or NaNs")
    halvings = magnitude < 2 ? 0 : exponent(magnitude)
    X = A .* ldexp(1.0, -halvings)
    square = X * X
    power = Array{T,2}(I, n, n)
    even, odd = copy(power), power ./ 2
    coefficient = 0.5
    for k in 2:2:8
        power = power * square
        coefficient *= (10 - k) / (k * (19 - k))
        even .+= coefficient .* power
        coefficient *= (9 - k) / ((k + 1) * (18 - k))
        odd .+= coefficient .* power
    end
    odd = X * odd
    E = lu(even - odd) \ (even + odd)
    for _ in 1:halvings
        E = E * E
    end
    return E
end

"""
    sqrt(A::AbstractMatrix)
    log(A::AbstractMatrix)

In the `modern` dialect, the square root and the logarithm of a positive semidefinite Hermitian matrix. Any other
matrix is an error. `sqrt.(A)` and `log.(A)` are elementwise.
"""
sqrt(A::AbstractMatrix) = _of_spectrum(sqrt, A)
log(A::AbstractMatrix) = _of_spectrum(log, A)

function _of_spectrum(f, A)
    __require(ishermitian(A), "ArgumentError",
        "{}(A) needs a symmetric or Hermitian matrix; elementwise, it is written with a dot", __function_name(f))
    return _map_spectrum(f, A)
end

# `f` of a Hermitian matrix. An eigenvalue that only rounding made negative counts as zero.
function _map_spectrum(f, A)
    values, V = eigen(Hermitian(A))
    rounding = length(values) * eps(maximum(abs, values; init = zero(eltype(values))))
    B = (V .* transpose(map(x -> f(-rounding <= x < 0 ? zero(x) : x), values))) * V'
    return (B + B') / 2
end

@classic exp(A::AbstractMatrix) = broadcast(exp, A)
@classic log(A::AbstractMatrix) = broadcast(log, A)
@classic sqrt(A::AbstractMatrix) = broadcast(sqrt, A)
