# Which frequency lies where in a spectrum.

_fft_shifts(x::AbstractArray{T,N}, dims, sign) where {T,N} = __ntuple(d -> d in dims ? sign * div(size(x, d), 2) : 0, N)

"""
    fftshift(x[, dims])
    ifftshift(x[, dims])
    fftshift!(y, x[, dims])
    ifftshift!(y, x[, dims])

`fftshift` rotates a spectrum so that frequency zero is in the middle, and `ifftshift` rotates it back.

```julia
julia> fftshift([0, 1, 2, -2, -1])'
1×5 adjoint(::Vector{Int64}) with eltype Int64:
 -2  -1  0  1  2
```
"""
fftshift(x::AbstractArray, dims = 1:ndims(x)) = circshift(x, _fft_shifts(x, dims, 1))
ifftshift(x::AbstractArray, dims = 1:ndims(x)) = circshift(x, _fft_shifts(x, dims, -1))
fftshift!(y::AbstractArray, x::AbstractArray, dims = 1:ndims(x)) = circshift!(y, x, _fft_shifts(x, dims, 1))
ifftshift!(y::AbstractArray, x::AbstractArray, dims = 1:ndims(x)) = circshift!(y, x, _fft_shifts(x, dims, -1))

"""
    fftfreq(n, rate = 1)
    rfftfreq(n, rate = 1)

The frequency of each point of the `fft` or `rfft` of `n` samples, as a `Vector`. `rate` is the number of samples in a
unit of time, not their spacing as in NumPy.

```julia
julia> fftfreq(4, 100)'
1×4 adjoint(::Vector{Float64}) with eltype Float64:
 0.0  25.0  -50.0  -25.0
```
"""
fftfreq(n::Integer, rate::Number = 1) = __generate(k -> (k - 1 - ifelse(2k <= n + 1, 0, n)) * (rate / n), (Int(n),))
rfftfreq(n::Integer, rate::Number = 1) = __generate(k -> (k - 1) * (rate / n), (div(Int(n), 2) + 1,))
