# Averages, spreads and quantiles. The old spelling `mean(A, 1)` is `mean(A; dims = 1)`.

# Integers are summed as floats, so that a mean cannot overflow.
_fractional(x) = x isa Integer ? Float64(x) : x

# How many elements of `A` went into each element of `reduced`.
_group_size(A, reduced) = div(length(A), max(length(reduced), 1))

"""
    mean(items; dims)
    mean(f, items; dims)

The average of the items, or of `f` of each.

```julia
julia> mean([1 2; 3 6]; dims = 1)
1×2 Matrix{Float64}:
 2.0  4.0
```
"""
mean(items; dims = nothing) = mean(identity, items; dims = dims)
mean(A::AbstractArray, dims::Union{Integer,Tuple}) = mean(A; dims = dims)

function mean(f::Union{Function,Type}, items; dims = nothing)
    A = _is_counted(items) ? items : _as_array(items)
    A isa OrdinalRange{<:Integer} && f === identity && dims isa Union{Nothing,Colon} && return isempty(A) ? NaN : middle(first(A), last(A))
    dims isa Union{Nothing,Colon} && return sum(x -> _fractional(f(x)), A) / length(A)
    total = sum(map(x -> _fractional(f(x)), A); dims = dims)
    return total ./ _group_size(A, total)
end

"""
    var(items; corrected = true, mean, dims)

The variance: the sum of squared distances from the mean, over `n - 1`, or over `n` if `corrected` is false.

```julia
julia> var([1, 2, 6])
7.0
```
"""
var(items; corrected = true, mean = nothing, dims = nothing) = _variance(_as_array(items), corrected, mean, dims)
var(A::AbstractArray, dims::Union{Integer,Tuple}) = var(A; dims = dims)

_elementwise(f, x) = x isa AbstractArray ? f.(x) : f(x)

function _variance(A, corrected, given_mean, dims)
    if dims isa Union{Nothing,Colon}
        A isa OrdinalRange{<:Integer} && given_mean isa Nothing && length(A) > 1 && return _range_variance(A, corrected)
        center = given_mean isa Nothing ? mean(A) : given_mean
        return sum(x -> _elementwise(abs2, x - center), A) / max(length(A) - corrected, 0)
    end
    kept = _split_size(A, dims)[1]
    centers = given_mean isa Nothing ? mean(A; dims = dims) : given_mean
    given_mean isa AbstractArray && _require_same_size(size(centers), kept)
    squares = _squared_distances(A, centers, dims)
    return squares ./ max(_group_size(A, squares) - corrected, 0)
end

_squared_distances(A, centers, dims) = sum(abs2.(A .- centers); dims = dims)

function _range_variance(r, corrected)
    n = Float64(length(r))
    return abs2(Float64(step(r))) * (n + 1) * (corrected ? n : n - 1) / 12
end

"""
    std(items; corrected = true, mean, dims)

The standard deviation: the square root of `var`.
"""
function std(items; corrected = true, mean = nothing, dims = nothing)
    return _elementwise(sqrt, var(items; corrected = corrected, mean = mean, dims = dims))
end

std(A::AbstractArray, dims::Union{Integer,Tuple}) = std(A; dims = dims)

"""
    middle(a, b)
    middle(items)

The point halfway between two numbers, or between the least and the greatest item.
"""
middle(x::Real) = x isa Rational ? x : float(x)
function middle(a::Real, b::Real)
    x, y = promote(a / 1, b / 1)
    # Halving first cannot overflow, but drops the last bit of a subnormal number.
    return x isa AbstractFloat && abs(x) + abs(y) < 1 ? (x + y) / 2 : x / 2 + y / 2
end
middle(items) = middle(minimum(items), maximum(items))

"""
    median(items; dims)
    median(f, items)

The middle item in sorted order, or the average of the middle two; `NaN` if any item is.

```julia
julia> median([4, 1, 3, 10])
3.5
```
"""
median(items; dims = nothing) =
    dims isa Union{Nothing,Colon} ? median!(vec(collect(items))) : _map_slices(slice -> median!(vec(collect(slice))), items, dims)
median(f::Function, items) = median!(vec(collect(Generator(f, items))))
median(r::OrdinalRange{<:Integer}; dims = nothing) = dims isa Nothing ? (_require_elements(r); mean(r)) : median(collect(r); dims)
median(A::AbstractArray, dims::Union{Integer,Tuple}) = median(A; dims = dims)

"""
    median!(v)

Like `median`, but reorders `v` and makes no copy.
"""
function median!(A::AbstractArray)
    v = vec(A)
    _require_elements(v)
    sort!(v)
    n = length(v)
    isnan(v[n]) && return middle(v[n])
    return isodd(n) ? middle(v[div(n + 1, 2)]) : middle(v[div(n, 2)], v[div(n, 2)+1])
end

"""
    quantile([f,] items, p; sorted = false, alpha = 1, beta = alpha)

The value below which a fraction `p` of the items lie, interpolated linearly. `p` may be several fractions.
Of `n` sorted items, the `k`th stands at `p = (k - alpha) / (n + 1 - alpha - beta)`.

```julia
julia> quantile([10, 20, 30], 0.25)
15.0
```
"""
quantile(items, p; options...) = quantile!(vec(collect(items)), p; options...)
quantile(f::Function, items, p; options...) = quantile!(vec(collect(Generator(f, items))), p; options...)

"""
    quantile!([results,] v, p; sorted = false, alpha = 1, beta = alpha)

As `quantile`, but sorts `v` itself.
"""
function quantile!(v::AbstractVector, p; sorted = false, alpha = 1, beta = alpha)
    _require_elements(v)
    __require((0 <= alpha <= 1) & (0 <= beta <= 1), "ArgumentError", "alpha and beta must be from 0 to 1")
    sorted || sort!(v)
    __require(!isnan(v[end]), "ArgumentError", "quantiles are undefined where there is a NaN")
    return map(q -> _sorted_quantile(v, q, Float64(alpha), Float64(beta)), p)
end

function quantile!(results::AbstractArray, v::AbstractVector, p::AbstractArray; options...)
    return _replace!(results, quantile!(v, p; options...))
end

function _sorted_quantile(v, p, alpha, beta)
    __require(0 <= p <= 1, "ArgumentError", "a probability must be from 0 to 1, but is {}", float(p))
    n = length(v)
    position = n * Float64(p) + (alpha + Float64(p) * (1 - alpha - beta))
    k = clamp(trunc(Int, position), 1, max(n - 1, 1))
    a, b = float(v[k]), float(v[min(k + 1, n)])
    return convert(promote_type(typeof(a), typeof(float(p))), _between(_precise(a), _precise(b), clamp(position - k, 0, 1)))
end

# The point at `weight` of the way from `a` up to `b`.
function _between(a, b, weight)
    (weight == 0 || weight == 1) && return weight == 0 ? a : b
    isfinite(b - a) || return (1 - weight) * a + weight * b
    # Going up from a negative number would cancel, so there the nearer end is the start.
    return a < 0 && weight >= 0.5 ? b - (1 - weight) * (b - a) : a + weight * (b - a)
end

# The variables of a vector or matrix, as columns of observations less their mean.
function _centered_columns(X::AbstractVector, dims)
    return reshape(X .- mean(X), length(X), 1)
end

_centered_columns(X::AbstractVector{<:AbstractVector}, dims) = _centered_columns(stack(X), 2)

function _centered_columns(X::AbstractMatrix, dims)
    __require(dims == 1 || dims == 2, "ArgumentError", "dims must be 1 or 2, but is {}", dims)
    centered = X .- mean(X; dims = dims)
    return dims == 1 ? centered : permutedims(centered)
end

@noinline function _column_products(X, Y)
    n = size(X, 1)
    __require(n == size(Y, 1), "DimensionMismatch", "the samples have {} and {} observations", n, size(Y, 1))
    return [sum(k -> X[k, i] * conj(Y[k, j]), 1:n) for i in 1:size(X, 2), j in 1:size(Y, 2)]
end

_scalar_if_vectors(C, X, Y) = ndims(X) == 1 && ndims(Y) == 1 && !(eltype(X) <: AbstractVector) ? C[1] : C

"""
    cov(x, [y]; corrected = true, dims = 1)

The covariance of two vectors, or the matrix of covariances between columns (rows, with `dims = 2`). A vector of
vectors holds one observation in each.
"""
function cov(X::AbstractArray, Y::AbstractArray = X; corrected = true, dims = 1)
    A, B = _centered_columns(X, dims), _centered_columns(Y, dims)
    return _scalar_if_vectors(_column_products(A, B) ./ (size(A, 1) - corrected), X, Y)
end

"""
    cor(x, [y]; dims = 1)

Pearson's correlation of two vectors, or the matrix of correlations between columns (rows, with `dims = 2`).

```julia
julia> cor([1, 2, 3], [6, 4, 2])
-1.0
```
"""
function cor(X::AbstractArray, Y::AbstractArray; dims = 1)
    A, B = _unit_columns(_centered_columns(X, dims)), _unit_columns(_centered_columns(Y, dims))
    C = _correlation.(_column_products(A, B), permutedims(sum(abs2.(A); dims = 1)), sum(abs2.(B); dims = 1))
    return _scalar_if_vectors(C, X, Y)
end

# Scaling a column by a power of two changes no correlation, and keeps its squares in range.
_unit_columns(A) = A ./ _power_of_two_near.(maximum(_largest_part, float(A); dims = 1, init = zero(float(real(eltype(A))))))

cor(x::AbstractVector) = one(float(real(eltype(x))))

function cor(X::AbstractMatrix; dims = 1)
    C = cor(X, X; dims = dims)
    for k in 1:size(C, 1)
        C[k, k] = 1
    end
    return C
end

function _correlation(product, x_squares, y_squares)
    # Dividing by the larger sum first avoids overflow, and gives exactly 1 for equal samples.
    small, large = minmax(x_squares, y_squares)
    r = product / large / sqrt(small / large)
    return r isa Real ? clamp(r, -1, 1) : r
end

"""
    varm(items, mean; corrected = true, dims)
    stdm(items, mean; corrected = true, dims)

`var` and `std` about a known mean.
"""
varm(items, mean; options...) = var(items; mean = mean, options...)
stdm(items, mean; options...) = std(items; mean = mean, options...)
