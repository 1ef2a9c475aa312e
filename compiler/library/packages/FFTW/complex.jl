# Transforms of complex arrays.

struct _ComplexPlan{T,N,InPlace} <: Plan{Complex{T}}
    axes::_FFTAxes{T,N}
    sign::T
    scale::T
end

function _fft_complex_plan(x::AbstractArray{S,N}, region, sign, is_scaled, ::Val{InPlace}) where {S,N,InPlace}
    T = _fft_precision(x)
    InPlace && S !== Complex{T} && __compile_error("a transform in place needs complex floats, not $(__type_name(S))",
        "Convert the array with complex(float(x)), or leave out the `!`.")
    chosen = _fft_chosen(size(x), region)
    return _ComplexPlan{T,N,InPlace}(_fft_axes(T, size(x), chosen), sign, is_scaled ? 1 / _fft_points(size(x), chosen) : 1)
end

_fft_is_in_place(::_ComplexPlan{T,N,InPlace}) where {T,N,InPlace} = InPlace

inv(p::P) where {P<:_ComplexPlan} = P(p.axes, -p.sign, 1 / (Float64(p.scale) * _fft_points(size(p), p.axes.chosen)))

_fft_apply!(y, p::_ComplexPlan, x) = _fft_along!(y, x, p.axes, p.sign, p.scale)

# Transforms `x` into `y` along the first chosen dimension, and then `y` along the others.
function _fft_along!(y::Array{Complex{T},N}, x, axes, sign, scale) where {T,N}
    is_first = true
    for d in 1:N
        __tuple_get(axes.chosen, d) || continue
        table = __tuple_get(axes.tables, d)
        if is_first
            _fft_lines!(_fft_around(y, d), _fft_around(x, d), table, sign, scale)
        else
            _fft_lines!(_fft_around(y, d), _fft_around(y, d), table, sign, one(T))
        end
        is_first = false
    end
    is_first && broadcast!(*, y, x, scale)
    return nothing
end

"""
    plan_fft(x[, dims]; flags, timelimit)
    plan_ifft(x[, dims]; flags, timelimit)
    plan_bfft(x[, dims]; flags, timelimit)
    plan_fft!(x[, dims]; flags, timelimit)
    plan_ifft!(x[, dims]; flags, timelimit)
    plan_bfft!(x[, dims]; flags, timelimit)

A `Plan` for arrays like `x`. With `!`, `p * x` overwrites `x`. The keywords have no effect.

```julia
julia> x = ComplexF64[1, 2]; p = plan_fft(x); mul!(similar(x), p, x)
2-element Vector{ComplexF64}:
  3.0 + 0.0im
 -1.0 + 0.0im
```
"""
plan_fft(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_complex_plan(x, dims, 1, false, Val(false))
plan_bfft(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_complex_plan(x, dims, -1, false, Val(false))
plan_ifft(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_complex_plan(x, dims, -1, true, Val(false))
plan_fft!(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_complex_plan(x, dims, 1, false, Val(true))
plan_bfft!(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_complex_plan(x, dims, -1, false, Val(true))
plan_ifft!(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_complex_plan(x, dims, -1, true, Val(true))

"""
    fft(x[, dims])
    fft!(x[, dims])

The discrete Fourier transform, `y[k+1] = sum(x[j+1] * exp(-2π*im*j*k/n) for j in 0:n-1)`, along every dimension or
along `dims`. It is computed in `Float32` if `x` is, and else in `Float64`. Lengths with no prime factor above 7 are the
fastest, but all take time in proportion to `n log n`.

```julia
julia> fft([1, 2, 3, 4])
4-element Vector{ComplexF64}:
 10.0 + 0.0im
 -2.0 + 2.0im
 -2.0 + 0.0im
 -2.0 - 2.0im
```
"""
fft(x::AbstractArray, dims = 1:ndims(x)) = plan_fft(x, dims) * x
fft!(x::AbstractArray, dims = 1:ndims(x)) = plan_fft!(x, dims) * x

"""
    ifft(x[, dims])
    ifft!(x[, dims])
    bfft(x[, dims])
    bfft!(x[, dims])

The inverse of `fft`. `bfft` leaves out the division by the number of points.
"""
ifft(x::AbstractArray, dims = 1:ndims(x)) = plan_ifft(x, dims) * x
ifft!(x::AbstractArray, dims = 1:ndims(x)) = plan_ifft!(x, dims) * x
bfft(x::AbstractArray, dims = 1:ndims(x)) = plan_bfft(x, dims) * x
bfft!(x::AbstractArray, dims = 1:ndims(x)) = plan_bfft!(x, dims) * x
