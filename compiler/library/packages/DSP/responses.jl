# What a filter does: to a signal, in one piece or in blocks, and to each frequency.

# `apply(b, a, signal)` for each section in turn.
function _filter_cascade(apply, sections, x)
    y = 1.0 * x
    for (b, a) in sections
        y = apply(b, a, y)
    end
    return y
end

filt(f::_FilterForm, x::AbstractArray) = _filter_cascade(filt, _filter_sections(f), x)

"""
    DF2TFilter(filter)

A filter that keeps its state between calls of `filt` and `filt!`, so that a real signal can come in blocks.
"""
struct DF2TFilter
    # `b` and `a`, of one length, and the state of a transposed direct form II.
    sections::Vector{Tuple{Vector{Float64},Vector{Float64},Matrix{Float64}}}
    function DF2TFilter(f::_FilterForm)
        return new(map(_filter_sections(f)) do (b, a)
            order = max(_filter_order(b, a), 1)
            (_dsp_padded(b, order + 1), _dsp_padded(a, order + 1), zeros(order, 1))
        end)
    end
end

function filt(f::DF2TFilter, x::AbstractVector{<:Real})
    y = __reshape(_snapshot(Float64, x), (length(x), 1))
    for (b, a, state) in f.sections
        y = _filt_recursive(b, a, y, state)
    end
    return vec(y)
end

function filt!(out::AbstractArray, f::Union{_FilterForm,DF2TFilter}, x::AbstractArray)
    __require(size(out) == size(x), "ArgumentError", "the result has size {}, but the signal {}", size(out), size(x))
    return copyto!(out, filt(f, x))
end

# Filters as if the first sample had been there for ever.
function _filter_settled(b, a, x::AbstractVector)
    n = _filter_order(b, a) + 1
    steps = (_dsp_padded(b, n) - sum(b) / sum(a) * _dsp_padded(a, n)) / a[1]
    return filt(b, a, x, reverse(cumsum(steps[end:-1:2])) * x[1])
end

# `forward` in both directions, over each column with `margin` samples of its point reflection at each end.
function _filter_twice(forward, x::AbstractArray, margin)
    ndims(x) > 1 && return mapslices(column -> _filter_twice(forward, column, margin), x; dims = 1)
    m = min(margin, length(x) - 1)
    extended = [2x[1] .- x[m+1:-1:2]; x; 2x[end] .- x[end-1:-1:end-m]]
    return forward(reverse(forward(extended)))[end-m:-1:m+1]
end

"""
    filtfilt(filter, x)
    filtfilt(b, a, x)

Filters each column forwards and then backwards, which squares the gain and leaves no delay. The signal is continued at
both ends by three times the filter's order.
"""
function filtfilt(f::_FilterForm, x::AbstractArray)
    sections = _filter_sections(f)
    order = sum(((b, a),) -> _filter_order(b, a), sections)
    return _filter_twice(v -> _filter_cascade(_filter_settled, sections, v), x, 3order)
end

filtfilt(b::AbstractVector, x::AbstractArray) = filtfilt(b, [one(eltype(b))], x)
filtfilt(b::AbstractVector, a::AbstractVector, x::AbstractArray) =
    _filter_twice(v -> _filter_settled(b, a, v), x, 3 * _filter_order(b, a))

"""
    freqresp(filter[, ω])
    phaseresp(filter[, ω])

The complex gain of a filter at `ω` radians a sample, or at each of a vector of them; and its unwrapped angle. Without
`ω` the result is a tuple of that and 257 frequencies from 0 to π.
"""
function freqresp(f::_FilterForm, ω::AbstractVector)
    sections = _filter_sections(f)
    return [prod(((b, a),) -> evalpoly(cis(-each), b) / evalpoly(cis(-each), a), sections) for each in ω]
end

freqresp(f::_FilterForm, ω::Real) = freqresp(f, [ω])[1]
freqresp(f::_FilterForm) = (freqresp(f, _filter_frequencies()), _filter_frequencies())
phaseresp(f::_FilterForm, ω::AbstractVector) = unwrap(angle.(freqresp(f, ω)))
phaseresp(f::_FilterForm) = (phaseresp(f, _filter_frequencies()), _filter_frequencies())

_filter_frequencies() = range(0, pi; length = 257)

"""
    impresp(filter, n = 100)
    stepresp(filter, n = 100)

The first `n` samples of a filter's response to a single one, and to ones for ever.
"""
impresp(f::_FilterForm, n::Integer = 100) = filt(f, [Float64(k == 1) for k in 1:n])
stepresp(f::_FilterForm, n::Integer = 100) = filt(f, ones(n))
