# Floating-point ranges. runtime/ranges.ts works out the terms.

# Element `i` is `base + k * rise` for `k = origin + i * stride`. Both terms come in two parts, the first so coarse
# that its arithmetic is exact, so an element is rounded once and costs no division.
"""
    StepRangeLen{T}

The type of a floating-point range such as `0:0.1:1`. Where the ends and the step are short fractions, each element is
the float nearest to the exact fraction.
"""
struct StepRangeLen{T} <: AbstractRange{T}
    base::Float64
    base_low::Float64
    rise::Float64
    rise_low::Float64
    origin::Int
    stride::Int
    step::T
    len::Int
end

function _at(r::StepRangeLen{T}, i) where {T}
    k = __convert(Float64, __add(r.origin, __mul(i, r.stride)))
    coarse = __add(r.base, __mul(k, r.rise))
    return __convert(T, __add(coarse, __add(r.base_low, __mul(k, r.rise_low))))
end

# `n` elements from `from / scale` to `to / scale`.
function _spaced_range(::Type{T}, from::Float64, to::Float64, scale::Float64, step, n) where {T}
    # Where the distance between the ends overflows, finer steps put the origin so near zero that no offset does.
    stride = isinf(to - from) && n > 1 ? 1024 : 1
    points = (n - 1) * stride + 1
    terms = __ntuple(k -> __pure("rangeTerm", Float64, k, from, to, scale, points), 4)
    origin = __pure("rangeOrigin", Int, from, to, points) - stride + 1
    return __construct(StepRangeLen{T}, (terms..., origin, stride, convert(T, step), n))
end

# `scale` is a common denominator of `start` and `step`, or 0 to take them as they are.
@noinline function _stepped_range(start::T, step::T, scale::Float64, n) where {T}
    a, h = Float64(start), Float64(step)
    from = round(a * scale)
    to = from + max(n - 1, 0) * round(h * scale)
    if isinf((n - 1) * h) && isfinite(a / 2 + (n - 1) * (h / 2))
        # Counted from the middle, the multiples of the step stay finite.
        half = div(n, 2)
        return __construct(StepRangeLen{T}, (2 * (a / 2 + half * (h / 2)), -0.0, h, -0.0, -1 - half, 1, step, n))
    elseif scale == 0 || n < 2 || !(abs(to) < 9.0e15)
        return __construct(StepRangeLen{T}, (a, -0.0, h, -0.0, -1, 1, step, n))
    end
    return _spaced_range(T, from, to, scale, step, n)
end

function _float_colon(start::T, step::T, stop::T) where {T}
    __require(step != 0, "ArgumentError", "a range with a step of 0 never reaches its end")
    a, h, b = Float64(start), Float64(step), Float64(stop)
    scale = __pure("steppedDenominator", Float64, a, h, b, T === Float32)
    n = __pure("steppedLength", Float64, a, h, b, scale, T === Float32)
    __require(n < 9.0e15, "InexactError", "the range {}:{}:{} has no finite length", start, step, stop)
    return _stepped_range(start, step, scale, __convert(Int, n))
end

_denominator(a::T, b::T) where {T} = __pure("commonDenominator", Float64, Float64(a), Float64(b), T === Float32)

@noinline function _float_range(start::T, stop::T, n) where {T}
    _require_spacing(start, stop, n)
    __require(isfinite(start) & isfinite(stop), "ArgumentError",
        "evenly spaced points need finite ends, not {} and {}", start, stop)
    a, b = Float64(start), Float64(stop)
    scale = _denominator(start, stop)
    from, to = scale == 0 ? (a, b) : (round(a * scale), round(b * scale))
    scale = max(scale, 1.0)
    return _spaced_range(T, from, to, scale, _gap(from, to, scale * max(n - 1, 1)), n)
end

function _require_spacing(start, stop, n)
    __require(n >= 0, "ArgumentError", "a range cannot have the negative length {}", n)
    __require((n != 1) | (start == stop), "ArgumentError", "a range of length 1 cannot have different ends")
end

function _slice(r::StepRangeLen{T}, s::OrdinalRange) where {T}
    stride = r.stride * _index(step(s))
    origin = r.origin + r.stride * _index(first(s)) - stride
    rise = step(s) == 1 ? r.step : convert(T, r.rise * stride + r.rise_low * stride)
    return __construct(StepRangeLen{T}, (r.base, r.base_low, r.rise, r.rise_low, origin, stride, rise, size(s)[1]))
end

-(r::StepRangeLen{T}) where {T} =
    __construct(StepRangeLen{T}, (-r.base, -r.base_low, -r.rise, -r.rise_low, r.origin, r.stride, -r.step, r.len))

"""
    LinRange(start, stop, n)

`n` evenly spaced numbers, by plain interpolation between the ends.

```julia
julia> LinRange(0, 1, 5)[2]
0.25
```
"""
struct LinRange{T} <: AbstractRange{T}
    start::T
    stop::T
    len::Int
    function LinRange{T}(start, stop, n) where {T}
        _require_spacing(start, stop, n)
        return new{T}(start, stop, n)
    end
end
LinRange(start, stop, n::Integer) = LinRange{typeof((stop - start) / 1)}(start, stop, n)

function _at(r::LinRange{T}, i) where {T}
    T <: Union{Rational,Complex{<:Rational}} && return r.start + __sub(i, 1) * step(r)
    t = __sub(i, 1) / max(r.len - 1, 1)
    return convert(T, (1 - t) * r.start + t * r.stop)
end

_slice(r::LinRange{T}, s::OrdinalRange) where {T} = LinRange{T}(_at(r, first(s)), _at(r, last(s)), length(s))
-(r::LinRange) = LinRange(-r.start, -r.stop, r.len)

_is_native(::Union{StepRangeLen,LinRange}) = true
length(r::Union{StepRangeLen,LinRange}) = r.len
first(r::Union{StepRangeLen,LinRange}) = _at(r, 1)
last(r::Union{StepRangeLen,LinRange}) = _at(r, r.len)
step(r::StepRangeLen) = r.step
step(r::LinRange) = _gap(r.start, r.stop, max(r.len - 1, 1))

# `(to - from) / parts`, even where the difference overflows.
function _gap(from, to, parts)
    gap = (to - from) / parts
    return gap isa AbstractFloat && isinf(gap) ? to / parts - from / parts : gap
end

function in(x::Real, r::Union{StepRangeLen,LinRange{<:Real}})
    k = step(r) == 0 ? 1.0 : round(Float64(_gap(first(r), x, step(r)))) + 1
    return 1 <= k <= r.len && _at(r, __convert(Int, k)) == x
end
