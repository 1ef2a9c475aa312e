# Convolution and correlation.

using FFTW

"""
    nextfastfft(n)

The least length, from `n` on, with no prime factor above 7: one for which `fft` is fastest.
"""
nextfastfft(n::Integer) = _fft_next_smooth(Int(n))
nextfastfft(dims::Tuple) = map(nextfastfft, dims)

"""
    conv(u, v; algorithm = :auto)
    conv(u, v, A)

The full convolution of two arrays: its size is `size(u) .+ size(v) .- 1`. Large arrays of floats go through the FFT,
unless `algorithm` is `:direct`; integers are exact. With a matrix `A`, convolves its columns with `u` and its rows with `v`.

```julia
julia> conv([1, 2, 3], [1, 1])'
1×4 adjoint(::Vector{Int64}) with eltype Int64:
 1  3  5  3
```
"""
function conv(u::AbstractArray{S,M}, v::AbstractArray{T,N}; algorithm::Symbol = :auto) where {S<:Number,T<:Number,M,N}
    __require(algorithm in (:auto, :fast, :direct, :fft, :fft_simple, :fft_overlapsave), "ArgumentError",
        "conv has no algorithm :{}", algorithm.name)
    E = typeof(zero(S) * zero(T) + zero(S) * zero(T))
    rank = Val{max(M, N)}()
    a, b = __reshape(_fft_dense(E, u), _padded(size(u), rank)), __reshape(_fft_dense(E, v), _padded(size(v), rank))
    dims = __map_tuple((m, n) -> max(m + n - 1, 0), size(a), size(b))
    if real(E) <: AbstractFloat && algorithm != :direct && _conv_is_large(length(a), length(b), _volume(dims))
        return _conv_by_fft(a, b, dims)
    end
    return length(a) < length(b) ? _conv_direct(b, a, dims) : _conv_direct(a, b, dims)
end

conv(u::AbstractVector, v::AbstractVector, A::AbstractMatrix) = conv(conv(A, u), permutedims(v))

# Whether three transforms cost less than a product for each pair of elements.
_conv_is_large(m, n, points) = Float64(m) * n > 8.0 * points * log2(points + 2.0)

# Adds a shifted copy of the long array for each element of the short one, so that the inner loop is the long one.
@noinline function _conv_direct(long::Array{T}, short, dims) where {T}
    out = zeros(T, dims)
    _each_index(size(short)) do J...
        weight = __load(short, J...)
        _each_index(size(long)) do I...
            K = __map_tuple((i, j) -> i + j - 1, I, J)
            __store(out, __load(out, K...) + weight * __load(long, I...), K...)
        end
    end
    return out
end

@noinline function _conv_by_fft(a::Array{T}, b, dims) where {T}
    padded = __map_tuple(n -> n == 1 ? 1 : 8 * nextfastfft(cld(n, 8)), dims)
    x, y = zeros(T, padded), zeros(T, padded)
    x[axes(a)...] = a
    y[axes(b)...] = b
    p = T <: Real ? plan_rfft(x) : plan_fft(x)
    return (p \ ((p * x) .* (p * y)))[__map_tuple(_one_to, dims)...]
end

"""
    xcorr(u[, v]; padmode = :none, scaling = :none)

The cross-correlation of two vectors, `conv(u, reverse(conj(v)))`: lag zero is at index `length(v)`.
`padmode = :longest` first pads the shorter with zeros, and `scaling = :biased` divides by their common length.
"""
function xcorr(u::AbstractVector, v::AbstractVector = u; padmode::Symbol = :none, scaling::Symbol = :none)
    __require(padmode in (:none, :longest), "ArgumentError", "padmode must be :none or :longest, not :{}", padmode.name)
    __require(scaling in (:none, :biased), "ArgumentError", "scaling must be :none or :biased, not :{}", scaling.name)
    __require(scaling == :none || length(u) == length(v), "DimensionMismatch", "scaling needs vectors of one length")
    least = padmode == :longest ? max(length(u), length(v)) : 0
    result = conv(_dsp_padded(u, least), reverse(conj(_dsp_padded(v, least))))
    scaling == :biased && (result ./= length(u))
    return result
end

"""
    finddelay(x, y)

By how many samples `x` lags behind `y`: the lag at which their cross-correlation is largest in magnitude.
"""
function finddelay(x::AbstractVector{<:Real}, y::AbstractVector{<:Real})
    strengths = abs.(xcorr(x, y))
    return argmin(abs, findall(==(maximum(strengths)), strengths) .- length(y))
end

# A copy of `v` as `T`s, with zeros after it up to the length `n`.
_dsp_padded(v::AbstractVector, n, T = eltype(v)) =
    __generate(k -> k <= length(v) ? T(_at(v, k)) : zero(T), T, (max(n, length(v)),))
