# Inner products, norms and updates in place.

function _sum_of_products(f, x, y)
    T = _sum_type(f, x, y)
    # The type of an array does not tell its size, so it has no zero.
    T <: AbstractArray && return sum(i -> f(_item(x, i), _item(y, i)), 1:length(x))
    T <: Union{Float32,ComplexF32} && return _single_sum(i -> f(_item(x, i), _item(y, i)), T, length(x))
    total = zero(T)
    @simd for i in 1:length(x)
        total += f(_item(x, i), _item(y, i))
    end
    return total
end

# A long sum in 32 bits stops growing, so the totals of its blocks are added in 64.
function _single_sum(term, ::Type{T}, n) where {T}
    total = zero(_double(T))
    for before in 0:4096:n-1
        block = zero(T)
        @simd for i in __add(before, 1):__min(__add(before, 4096), n)
            block += term(i)
        end
        total += block
    end
    return convert(T, total)
end

function _sum_type(f, x, y)
    T = __return_type((a, b) -> f(a, b) + f(a, b), eltype(x), eltype(y))
    return __is_concrete(T) ? T : Int
end

function _check_lengths(x, y)
    __require(length(x) == length(y), "DimensionMismatch", "the lengths {} and {} differ", length(x), length(y))
end

"""
    dot(x, y)
    x ⋅ y
    dot(x, A, y)

The sum of `conj(x[i]) * y[i]`. With three arguments, `dot(x, A * y)`.

```julia
julia> dot([1, 2, 3], [4, 5, 6])
32
```
"""
function dot(x::Union{AbstractArray,Tuple}, y::Union{AbstractArray,Tuple})
    _check_lengths(x, y)
    return _sum_of_products(dot, x, y)
end
dot(x::Number, y::Number) = conj(x) * y
dot(x::AbstractVector, A, y::AbstractVector) = dot(x, A * y)
⋅(x, y) = dot(x, y)

"""
    cross(x, y)
    x × y

The cross product of two vectors of length 3.
"""
function cross(x::AbstractVector, y::AbstractVector)
    __require(length(x) == 3 && length(y) == 3, "DimensionMismatch", "a cross product needs lengths of 3, not {} and {}", length(x), length(y))
    return [x[2] * y[3] - x[3] * y[2], x[3] * y[1] - x[1] * y[3], x[1] * y[2] - x[2] * y[1]]
end
×(x, y) = cross(x, y)

"""
    norm(x, p=2)

The `p`-norm of all the elements of `x`, with no needless overflow or underflow. For a matrix the default is thus the
Frobenius norm; see also `opnorm`.

```julia
julia> norm([3, 4])
5.0
```
"""
function norm(x)
    squares = sum(_squared_norm, x)
    return _is_safe_square(squares) ? sqrt(squares) : _careful_norm(x)
end

function norm(x, p::Real)
    p == 2 && return norm(x)
    p == 1 && return sum(norm, x)
    p == Inf && return _largest_norm(x)
    p == 0 && return sum(a -> oftype(norm(a), norm(a) != 0), x)
    return _power_norm(x, p)
end

norm(x::Number) = abs(float(x))
norm(x::Number, p::Real) = p == 0 ? oftype(norm(x), x != 0) : norm(x)

_squared_norm(x::Number) = abs2(float(x))
_squared_norm(x) = sum(_squared_norm, x)

# Within these bounds no square overflowed, and those that underflowed do not matter.
_is_safe_square(x::Float64) = 1.0e-280 < x < 1.0e300
_is_safe_square(x::Float32) = 1.0f-24 < x < 1.0f36

function _largest_norm(x)
    T = _mapped_type(norm, x)
    return maximum(norm, x; init = __is_concrete(T) ? zero(T) : 0.0f0)
end

@cold function _careful_norm(x)
    scale = _power_of_two_near(_largest_norm(x))
    return scale * sqrt(sum(a -> a isa Number ? _squared_norm(a / scale) : abs2(norm(a) / scale), x))
end

@noinline function _power_norm(x, p)
    scale = p > 0 || isempty(x) ? _largest_norm(x) : minimum(norm, x)
    (iszero(scale) || !isfinite(scale) || p == -Inf) && return scale
    return oftype(scale, scale * sum(a -> Float64(norm(a) / scale)^p, x)^(1 / p))
end

"""
    opnorm(A, p=2)

The operator norm of a matrix, for `p` of 1, 2 or `Inf`.
"""
function opnorm(A::AbstractMatrix, p::Real = 2)
    __require(p == 1 || p == 2 || p == Inf, "ArgumentError", "an operator norm needs p of 1, 2 or Inf, not {}", p)
    return p == 2 ? _spectral_norm(A) : _largest_norm(p == 1 ? sum(norm, A; dims = 1) : sum(norm, A; dims = 2))
end

opnorm(x::Number, p::Real = 2) = norm(x, p)
_spectral_norm(A) = _largest_norm(svdvals(A))

"""
    normalize(x, p=2)

`x` divided by `norm(x, p)`. `normalize!` does the same in place.
"""
normalize(x::AbstractArray, p::Real...) = broadcast(_normalizer(x, p...), x)
normalize(x::Number) = sign(float(x))
normalize!(x::AbstractArray, p::Real...) = broadcast!(_normalizer(x, p...), x, x)

# What scales an element. A norm that is subnormal has few digits and one that overflows has none, so it is then taken
# again, of the elements times a power of two.
function _normalizer(x, p...)
    size = norm(x, p...)
    # 2^80 and 2^600.
    far = size isa Float32 ? 1.2089258f24 : 4.149515568880993e180
    zoom = size < floatmin(size) / eps(one(size)) ? far : isinf(size) ? 1 / far : one(size)
    length = isone(zoom) ? size : oftype(size, _zoomed_norm(x, zoom, p...))
    return a -> a * zoom / length
end

@cold _zoomed_norm(x, zoom, p) = norm(x .* zoom, p)

function _zoomed_norm(x, zoom)
    squares, k = 0.0, 0
    while k < length(x)
        squares += abs2(Float64(norm(_item(x, k += 1) * zoom)))
    end
    return sqrt(squares)
end

"""
    axpy!(a, x, y)

Overwrite `y` with `a * x + y`.
"""
function axpy!(a::Number, x::AbstractArray, y::AbstractArray)
    _check_lengths(x, y)
    return broadcast!((u, v) -> a * u + v, y, _shaped_like(x, y), y)
end

"""
    axpby!(a, x, b, y)

Overwrite `y` with `a * x + b * y`.
"""
function axpby!(a::Number, x::AbstractArray, b::Number, y::AbstractArray)
    _check_lengths(x, y)
    return broadcast!((u, v) -> a * u + b * v, y, _shaped_like(x, y), y)
end

_shaped_like(x, y) = ndims(x) == ndims(y) ? x : reshape(x, size(y))

"""
    lmul!(a, B)

Overwrite `B` with `a * B`, for a number or a square matrix `a`.
"""
lmul!(a::Number, B::AbstractArray) = broadcast!(*, B, a, B)
lmul!(A::AbstractMatrix, B::AbstractVecOrMat) = mul!(B, A, B)
lmul!(J::UniformScaling, B::AbstractArray) = lmul!(J.λ, B)

"""
    rmul!(A, b)

Overwrite `A` with `A * b`, for a number or a square matrix `b`.
"""
rmul!(A::AbstractArray, b::Number) = broadcast!(*, A, A, b)
rmul!(A::AbstractMatrix, B::AbstractMatrix) = mul!(A, A, B)
rmul!(A::AbstractArray, J::UniformScaling) = rmul!(A, J.λ)
