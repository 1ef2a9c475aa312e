# Linear filters, given by their coefficients.

const _Coefficients = Union{Number,AbstractVector}

_dsp_vector(c::_Coefficients) = c isa Number ? [c] : c
_filter_order(b, a) = max(length(a), length(b)) - 1

"""
    filt(b, a, x[, state])
    filt(b, x)
    filt!(out, b, a, x[, state])
    filt!(out, b, x)

Filters each column of `x`, so that `a[1]*y[n] + a[2]*y[n-1] + … == b[1]*x[n] + b[2]*x[n-1] + …`. Without `a` it is a
moving sum. `state` is that of a transposed direct form II at the start, zero by default; it is left unchanged.

```julia
julia> filt([1.0], [1.0, -0.5], [1.0, 0, 0])'
1×3 adjoint(::Vector{Float64}) with eltype Float64:
 1.0  0.5  0.25
```
"""
function filt(b::_Coefficients, a::_Coefficients, x::AbstractArray, state::AbstractArray...)
    T = promote_type(eltype(b), eltype(a), eltype(x), map(eltype, state)...)
    return filt!(__alloc(T, size(x)), b, a, x, state...)
end

filt(b::AbstractVector, x::AbstractArray) = filt(b, one(eltype(b)), x)
filt!(out::AbstractArray, b::AbstractVector, x::AbstractArray) = filt!(out, b, one(eltype(b)), x)

function filt!(out::AbstractArray{T}, b::_Coefficients, a::_Coefficients, x::AbstractArray, state::AbstractArray...) where {T}
    __require(length(a) > 0 && length(b) > 0, "ArgumentError", "a filter needs at least one coefficient in b and in a")
    __require(a[1] != 0, "ArgumentError", "a[1] must not be zero")
    __require(size(out) == size(x), "ArgumentError", "the result has size {}, but the signal {}", size(out), size(x))
    order = _filter_order(b, a)
    normalized(c) = _dsp_padded(a[1] == 1 ? _snapshot(T, _dsp_vector(c)) : _snapshot(T, _dsp_vector(c) ./ a[1]), order + 1)
    columns = _volume(_tail(size(x)))
    start = zeros(T, order, columns)
    isempty(state) || (start .= reshape(state[1], size(state[1], 1), :))
    X = __reshape(_fft_dense(T, x), (size(x, 1), columns))
    Y = length(a) == 1 ? _filt_moving_sum(normalized(b), X, start) : _filt_recursive(normalized(b), normalized(a), X, start)
    return _overwrite!(out, __reshape(Y, size(x)))
end

# Without feedback no result waits for another, so the loop over the signal can be the inner one.
@noinline function _filt_moving_sum(b, x::Matrix{T}, start) where {T}
    n, columns = size(x)
    y = zeros(T, n, columns)
    for column in 1:columns
        for i in 1:min(n, size(start, 1))
            y[i, column] = start[i, column]
        end
        for k in length(b):-1:1, i in k:n
            __store(y, __load(y, i, column) + __load(b, k) * __load(x, i - k + 1, column), i, column)
        end
    end
    return y
end

@noinline function _filt_recursive(b, a, x::Matrix{T}, state) where {T}
    order = size(state, 1)
    y = similar(x)
    for column in 1:size(x, 2), i in 1:size(x, 1)
        input = __load(x, i, column)
        output = __load(state, 1, column) + __load(b, 1) * input
        for k in 2:order
            __store(state, __load(state, k, column) + __load(b, k) * input - __load(a, k) * output, k - 1, column)
        end
        __store(state, __load(b, order + 1) * input - __load(a, order + 1) * output, order, column)
        __store(y, output, i, column)
    end
    return y
end

"""
    fftfilt(b, x)

`filt(b, x)` by way of `conv`, which is faster for a long filter.
"""
fftfilt(b::AbstractVector, x::AbstractArray) = conv(float(x), b)[axes(x)...]

"""
    deconv(b, a)

The quotient of two polynomials: the `c` for which `conv(a, c)` starts as `b` does.
"""
deconv(b::AbstractVector, a::AbstractVector) =
    length(b) < length(a) ? zeros(float(eltype(b)), 1) : filt(float(b), a, [k == 1 for k in 1:length(b)-length(a)+1])
