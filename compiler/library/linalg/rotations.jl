# What the eigenvalue and singular value iterations share. They run in Float64, on a matrix scaled to size one.

# Entries this small are dropped, which keeps the products of the rest from underflowing.
const _NEGLIGIBLE = 1.0e-100

# Scales A by a power of two, and returns the factor that undoes it.
function _scale_to_one!(A::Array{T}) where {T}
    largest = zero(real(T))
    for i in 1:length(A)
        largest = max(largest, _largest_part(_at(A, i)))
    end
    _require_finite(isfinite(largest))
    scale = _power_of_two_near(largest)
    for i in 1:length(A)
        _put!(A, _at(A, i) / scale, i)
    end
    return scale
end

_require_finite(ok) = __require(ok, "ArgumentError", "matrix contains Infs or NaNs")

# The c, s and r for which [c s; -s c] * [x, z] == [r, 0].
function _givens(x::Float64, z::Float64)
    z == 0 && return 1.0, 0.0, x
    r = __sqrt(x * x + z * z)
    r < 1.0e-140 && (r = _careful_length(x, z))
    return x / r, z / r, r
end

@noinline _careful_length(x::Float64, y::Float64) = hypot(x, y)

_rotate_columns!(::Nothing, j, k, c, s) = nothing
@noinline function _rotate_columns!(Z::Array{T,2}, j, k, cosine, sine) where {T}
    c, s = real(T)(cosine), real(T)(sine)
    for i in 1:size(Z, 1)
        x, y = _at(Z, i, j), _at(Z, i, k)
        _put!(Z, c * x + s * y, i, j)
        _put!(Z, c * y - s * x, i, k)
    end
    return nothing
end

# The eigenvalue of [a b; b c] that is closer to c.
function _wilkinson_shift(a, b, c)
    b == 0 && return c
    gap = (a - c) / 2
    return c - b * (b / (gap + copysign(_careful_length(gap, b), gap)))
end

_is_negligible(x, neighbours) = abs(x) <= 0.5 * eps(Float64) * neighbours + _NEGLIGIBLE

# Where the run of off-diagonal entries `e` that ends at row `last` starts.
function _unreduced_start(d, e, last)
    first = last
    while first > 1 && !_is_negligible(e[first-1], abs(d[first-1]) + abs(d[first]))
        first -= 1
    end
    first > 1 && (e[first-1] = 0.0)
    return first
end

_check_sweeps(sweeps, n) = __require(sweeps <= 60n, "ErrorException", "the QR iteration did not converge")

_swap_columns!(::Nothing, j, k) = nothing

# A selection sort, which moves each column once.
function _sort_with_columns!(precedes, d, U, V)
    for j in 1:length(d)
        best = j
        for k in j+1:length(d)
            precedes(d[k], d[best]) && (best = k)
        end
        d[j], d[best] = d[best], d[j]
        _swap_columns!(U, j, best)
        _swap_columns!(V, j, best)
    end
end

function _scale_column!(A, j, factor)
    for i in 1:size(A, 1)
        _put!(A, _at(A, i, j) * factor, i, j)
    end
end
