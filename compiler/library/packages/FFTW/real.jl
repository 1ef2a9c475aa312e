# Transforms of real arrays. Half of such a spectrum is the conjugate of the other half, and is left out along one
# dimension.
#
# Where that is the first dimension and its length is even, each pair of neighbours is packed into one complex number.
# A transform of half the length then holds the spectra of the even and of the odd samples, one as its symmetric part
# and one as its antisymmetric part, and a last step of radix 2 joins them. Otherwise the array is made complex.

struct _HalvedAxis{T}
    dimension::Int
    length::Int
    is_packed::Bool
    table::Matrix{T}
    # The twiddle factors of the step that joins the two spectra.
    joints::Matrix{T}
end

# In both, `axes` has the size of the spectrum, and chooses the dimensions other than the halved one.
struct _RealPlan{T,N} <: Plan{T}
    halved::_HalvedAxis{T}
    axes::_FFTAxes{T,N}
    scale::T
end

struct _BackwardRealPlan{T,N} <: Plan{Complex{T}}
    halved::_HalvedAxis{T}
    axes::_FFTAxes{T,N}
    scale::T
end

_fft_resized(dims::NTuple{N,Int}, d, n) where {N} = __ntuple(k -> k == d ? n : dims[k], N)
_fft_real_size(p) = _fft_resized(p.axes.dims, p.halved.dimension, p.halved.length)
_fft_real_points(p) = Float64(p.halved.length) * _fft_points(p.axes.dims, p.axes.chosen)

size(p::_RealPlan) = _fft_real_size(p)
_fft_result_size(p::_RealPlan) = p.axes.dims
_fft_result_type(::_RealPlan{T}) where {T} = Complex{T}
inv(p::_RealPlan{T,N}) where {T,N} = _BackwardRealPlan{T,N}(p.halved, p.axes, 1 / (_fft_real_points(p) * p.scale))

_fft_result_size(p::_BackwardRealPlan) = _fft_real_size(p)
_fft_result_type(::_BackwardRealPlan{T}) where {T} = T
inv(p::_BackwardRealPlan{T,N}) where {T,N} = _RealPlan{T,N}(p.halved, p.axes, 1 / (_fft_real_points(p) * p.scale))

# The `halved` and the `axes` of a plan for real arrays of size `dims`.
function _fft_real_parts(::Type{T}, dims::NTuple{N,Int}, region) where {T,N}
    chosen = _fft_chosen(dims, region)
    d = Int(first(region))
    n = dims[d]
    __require(n > 0, "ArgumentError", "a real transform needs at least one point")
    half = div(n, 2)
    is_packed = d == 1 && iseven(n)
    joints = is_packed ? _fft_powers(T, 1, n, half + 1) : _fft_table(T, 1)
    halved = _HalvedAxis(d, n, is_packed, _fft_table(T, is_packed ? half : n), joints)
    return halved, _fft_axes(T, _fft_resized(dims, d, half + 1), __ntuple(k -> chosen[k] && k != d, N))
end

function _fft_apply!(y, p::_RealPlan{T}, x) where {T}
    halved = p.halved
    Y, X = _fft_around(y, halved.dimension), _fft_around(x, halved.dimension)
    halved.is_packed ? _fft_packed_forward!(Y, X, halved, p.scale) : _fft_widened_forward!(Y, X, halved, p.scale)
    ndims(y) > 1 && _any_true(p.axes.chosen) && _fft_along!(y, y, p.axes, one(T), one(T))
    return nothing
end

function _fft_apply!(x, p::_BackwardRealPlan{T}, y) where {T}
    if ndims(y) > 1 && _any_true(p.axes.chosen)
        rest = similar(y)
        _fft_along!(rest, y, p.axes, -one(T), one(T))
        _fft_halved_backward!(x, rest, p.halved, p.scale)
    else
        _fft_halved_backward!(x, y, p.halved, p.scale)
    end
end

function _fft_halved_backward!(x, y, halved, scale)
    X, Y = _fft_around(x, halved.dimension), _fft_around(y, halved.dimension)
    halved.is_packed ? _fft_packed_backward!(X, Y, halved, scale) : _fft_widened_backward!(X, Y, halved, scale)
    return nothing
end

# The step that joins the spectra, from the points `a` and `b` at opposite frequencies. With the twiddle factor `w`
# conjugated and negated, it takes them apart again.
function _fft_joined(a, b, w)
    even, odd = a + conj(b), w * (a - conj(b))
    return Complex(even.re + odd.im, even.im - odd.re)
end

@noinline function _fft_packed_forward!(y, x::Array{T,3}, halved, scale) where {T}
    half, columns = div(size(x, 2), 2), size(x, 3)
    X, Y = __reshape(x, (2, half, columns)), __reshape(y, (half + 1, columns))
    z = __alloc(Complex{T}, (1, half, 1))
    for column in 1:columns
        for j in 1:half
            __store(z, Complex(__load(X, 1, j, column), __load(X, 2, j, column)), j)
        end
        _fft_lines!(z, z, halved.table, one(T), scale / 2)
        mean = 2 * __load(z, 1)
        __store(Y, Complex(mean.re + mean.im, zero(T)), 1, column)
        for k in 2:half
            __store(Y, _fft_joined(__load(z, k), __load(z, half + 2 - k), _fft_entry(halved.joints, k)), k, column)
        end
        __store(Y, Complex(mean.re - mean.im, zero(T)), half + 1, column)
    end
end

@noinline function _fft_packed_backward!(x::Array{T,3}, y, halved, scale) where {T}
    half, columns = div(size(x, 2), 2), size(x, 3)
    X, Y = __reshape(x, (2, half, columns)), __reshape(y, (half + 1, columns))
    z = __alloc(Complex{T}, (1, half, 1))
    for column in 1:columns
        lowest, highest = __load(Y, 1, column).re, __load(Y, half + 1, column).re
        __store(z, Complex(lowest + highest, lowest - highest), 1)
        for k in 2:half
            w = -conj(_fft_entry(halved.joints, k))
            __store(z, _fft_joined(__load(Y, k, column), __load(Y, half + 2 - k, column), w), k)
        end
        _fft_lines!(z, z, halved.table, -one(T), scale)
        for j in 1:half
            __store(X, __load(z, j).re, 1, j, column)
            __store(X, __load(z, j).im, 2, j, column)
        end
    end
end

@noinline function _fft_widened_forward!(y, x::Array{T,3}, halved, scale) where {T}
    z = _snapshot(Complex{T}, x)
    _fft_lines!(z, z, halved.table, one(T), scale)
    _each_index((I...) -> __store(y, __load(z, I...), I...), size(y))
end

@noinline function _fft_widened_backward!(x::Array{T,3}, y, halved, scale) where {T}
    n = size(x, 2)
    z = __generate((q, k, block) -> k <= size(y, 2) ? __load(y, q, k, block) : conj(__load(y, q, n + 2 - k, block)), size(x))
    _fft_lines!(z, z, halved.table, -one(T), scale)
    _each_index((I...) -> __store(x, __load(z, I...).re, I...), size(x))
end

"""
    plan_rfft(x[, dims]; flags, timelimit)
    plan_irfft(y, n[, dims]; flags, timelimit)
    plan_brfft(y, n[, dims]; flags, timelimit)

A `Plan` for `rfft`, `irfft` or `brfft`. It never changes its input.
"""
function plan_rfft(x::AbstractArray{S,N}, dims = 1:N; flags = 0, timelimit = Inf) where {S,N}
    S <: Complex && __compile_error("rfft needs a real array", "Use fft, or take real.(x).")
    T = _fft_precision(x)
    return _RealPlan{T,N}(_fft_real_parts(T, size(x), dims)..., 1)
end

function plan_brfft(y::AbstractArray{S,N}, n::Integer, dims = 1:N; flags = 0, timelimit = Inf) where {S,N}
    T = _fft_precision(y)
    d = Int(first(dims))
    __require(size(y, d) == div(n, 2) + 1, "ArgumentError",
        "the spectrum of {} real points has {}, but this one has {}", n, div(n, 2) + 1, size(y, d))
    return _BackwardRealPlan{T,N}(_fft_real_parts(T, _fft_resized(size(y), d, Int(n)), dims)..., 1)
end

function plan_irfft(y::AbstractArray, n::Integer, dims = 1:ndims(y); flags = 0, timelimit = Inf)
    p = plan_brfft(y, n, dims)
    return p / _fft_real_points(p)
end

"""
    rfft(x[, dims])

The `fft` of a real array, without the negative frequencies of the first of `dims`: a length `n` becomes `n ÷ 2 + 1`.

```julia
julia> rfft([1.0, 2, 3, 4])
3-element Vector{ComplexF64}:
 10.0 + 0.0im
 -2.0 + 2.0im
 -2.0 + 0.0im
```
"""
rfft(x::AbstractArray, dims = 1:ndims(x)) = plan_rfft(x, dims) * x

"""
    irfft(y, n[, dims])
    brfft(y, n[, dims])

The inverse of `rfft`, where `n` is the real array's length along the first of `dims`. `brfft` leaves out the division
by the number of points.
"""
irfft(y::AbstractArray, n::Integer, dims = 1:ndims(y)) = plan_irfft(y, n, dims) * y
brfft(y::AbstractArray, n::Integer, dims = 1:ndims(y)) = plan_brfft(y, n, dims) * y
