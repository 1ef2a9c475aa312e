# Matrix products. `*` and `mul!` check shapes and overlap, and leave the arithmetic to `_multiply!`, to which
# structured and sparse matrices add methods.

# The blocked routines read room that they have not filled, which for a BigInt is an error.
_holds_numbers(A) = eltype(A) <: Number && __is_concrete(eltype(A)) && !(eltype(A) <: _BigNumber)
_product_type(A, B) = __return_type((a, b) -> a * b + a * b, eltype(A), eltype(B))
_product_size(A, B) = ndims(B) == 1 ? (size(A, 1),) : (size(A, 1), size(B, 2))

function _check_product(A, B)
    __require(size(A, 2) == size(B, 1), "DimensionMismatch", "cannot multiply sizes {} and {}", size(A), size(B))
end

"""
    A * B

The matrix product. Views and transposes are read in place, and `x' * y` of two vectors is a number.

```julia
julia> [1 2; 3 4] * [1, 1]
2-element Vector{Int64}:
 3
 7
```
"""
*(A::AbstractMatrix, B::AbstractVecOrMat) = _matrix_product(A, B)
*(x::AbstractVector, B::AbstractMatrix) = _matrix_product(x, B)
*(::AbstractVector, ::AbstractVector) = __compile_error("two vectors have no matrix product",
    "Write x .* y for the elementwise product, or dot(x, y) for the inner one.")

function _matrix_product(A, B)
    _check_product(A, B)
    if A isa _Row && ndims(B) == 1
        return _sum_of_products(*, A, B)
    elseif A isa _Row
        return A isa Adjoint ? (B' * A.parent)' : transpose(transpose(B) * A.parent)
    elseif ndims(A) == 1 && B isa _Row && _holds_numbers(A) && _holds_numbers(B)
        # An outer product has no sums, so it can fuse.
        return __generate((i, j) -> _at(A, i) * _at(B, 1, j), _product_type(A, B), _product_size(A, B))
    end
    return _new_product(A, B)
end

function _new_product(A, B)
    if !(_holds_numbers(A) && _holds_numbers(B))
        return __generate((i, j...) -> sum(l -> A[i, l] * B[l, j...], 1:size(A, 2)), _product_size(A, B))
    end
    T = _product_type(A, B)
    C = __alloc(T, _product_size(A, B))
    _multiply!(C, A, B, one(T), zero(T))
    return C
end

# C = alpha * A * B + beta * C, for a strided C that overlaps neither operand.
_multiply!(C, A, B, alpha, beta) = _multiply_dense!(C, A, B, alpha, beta)

_is_transform(A, alpha, beta) = (size(A, 1) == size(A, 2)) & (size(A, 1) >= 3) & (size(A, 1) <= 4) & (alpha == 1) & (beta == 0)

function _multiply_dense!(C, A, B, alpha::T, beta::T) where {T}
    if ndims(B) == 1
        _gemv!(_block(T, C), _block(T, A), _block(T, B), alpha, beta)
    elseif T <: _Float && C isa Array{T,2} && A isa Array{T,2} && B isa Array{T,2} && _is_transform(A, alpha, beta)
        size(A, 1) == 3 ? _transform_points!(C, A, B, Val{3}()) : _transform_points!(C, A, B, Val{4}())
    else
        _gemm!(_block(T, C), _block(T, A), _block(T, B), alpha, beta)
    end
end

"""
    mul!(C, A, B)
    mul!(C, A, B, α, β)

Overwrite `C` with `A * B`, or with `α * A * B + β * C`, and return it. Nothing is allocated, and `C` may overlap an
operand. Where `β` is zero, the old contents of `C` do not matter.
"""
function mul!(C::AbstractVecOrMat, A::AbstractVecOrMat, B::AbstractVecOrMat, alpha::Number = true, beta::Number = false)
    _check_product(A, B)
    fits = size(C, 1) == size(A, 1) && size(C, 2) == size(B, 2)
    __require(fits, "DimensionMismatch", "the product has size {}, but its destination has size {}", _product_size(A, B), size(C))
    if !(_holds_numbers(C) && _holds_numbers(A) && _holds_numbers(B))
        return _blend_array!(C, A * B, alpha, beta)
    end
    T = promote_type(_product_type(A, B), eltype(C))
    if _is_block(T, C) && _takes_factor(T, alpha) && _takes_factor(T, beta) && !_may_share(C, A) && !_may_share(C, B)
        _multiply!(C, A, B, T(alpha), T(beta))
        return C
    end
    product = __alloc(T, size(C))
    _multiply!(product, A, B, one(T), zero(T))
    return _blend_array!(C, product, alpha, beta)
end

mul!(C::AbstractArray, A::AbstractArray, x::Number) = broadcast!(*, C, A, x)
mul!(C::AbstractArray, x::Number, A::AbstractArray) = broadcast!(*, C, x, A)

_takes_factor(::Type{T}, x) where {T} = x isa Integer || (real(T) <: AbstractFloat && (x isa Real || T <: Complex))

_blend_array!(C, X, alpha, beta) = iszero(beta) ? broadcast!(*, C, X, alpha) : broadcast!((x, c) -> x * alpha + c * beta, C, X, C)

"""
    A ^ p

A square matrix to the power `p`. A negative power is one of the inverse, so an integer matrix takes it only as a
literal or a float. A power that is not whole is the principal one, as for `sqrt`. `A .^ p` is elementwise.
"""
function ^(A::AbstractMatrix, p::Integer)
    if real(eltype(A)) <: AbstractFloat
        return _matrix_power(p < 0 ? inv(A) : _copy_as(eltype(A), A), abs(Int(p)))
    end
    __require(p >= 0, "DomainError", "cannot raise an integer matrix to the negative power {}; convert it with float.(A)", p)
    return _natural_power(A, Int(p))
end

function ^(A::AbstractMatrix, p::Real)
    B = _copy_as(_factor_type(eltype(A)), A)
    isinteger(p) && return B^Int(p)
    return _matrix_function(x -> x^oftype(x, p), U -> p == 0.5 ? _triangular_sqrt(U) : _matrix_exp(p * _triangular_log(U)), B)
end
^(A::AbstractMatrix, p::Complex) =
    __compile_error("a matrix cannot be raised to a complex power", "Use `A .^ p` for the power of each element.")

_literal_pow(::typeof(^), A::AbstractMatrix, ::Val{P}) where {P} = P < 0 ? _natural_power(inv(A), -P) : _natural_power(A, P)

_natural_power(A, p) = _matrix_power(_copy_as(_product_type(A, A), A), p)

@noinline function _matrix_power(A::AbstractMatrix, p::Int)
    _square_size(A)
    p == 0 && return one(A)
    result = A
    for bit in exponent(p)-1:-1:0
        result = result * result
        isodd(p >> bit) && (result = result * A)
    end
    return result
end

one(A::AbstractMatrix) = eye(eltype(A), _square_size(A), size(A, 2))

"""
    kron(A, B)

The Kronecker product: each element of `A` times the whole of `B`. That of two vectors is a vector.

```julia
julia> kron([1 2], [1 10])
1×4 Matrix{Int64}:
 1  10  2  20
```
"""
function kron(A::AbstractVecOrMat, B::AbstractVecOrMat)
    m, n = size(B, 1), size(B, 2)
    if ndims(A) == 1 && ndims(B) == 1
        return __generate(i -> A[cld(i, m)] * B[mod1(i, m)], (length(A) * m,))
    end
    return __generate((i, j) -> A[cld(i, m), cld(j, n)] * B[mod1(i, m), mod1(j, n)], (size(A, 1) * m, size(A, 2) * n))
end
kron(a::Number, B::Union{Number,AbstractVecOrMat}) = a * B
kron(A::AbstractVecOrMat, b::Number) = A * b
kron(A, B, C, rest...) = kron(kron(A, B), C, rest...)

"""
    kron!(C, A, B)

Writes `kron(A, B)` to `C`.
"""
kron!(C::AbstractVecOrMat, A::AbstractVecOrMat, B::AbstractVecOrMat) = _replace!(C, kron(A, B))
