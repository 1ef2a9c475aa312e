# Ranges whose elements are exact: integers and characters.

"""
    AbstractRange{T}

The supertype of ranges, with `OrdinalRange` for those of whole steps and `AbstractUnitRange` for a step of one. `Range`
and `Range1` are old spellings.
"""
abstract type AbstractRange{T} <: AbstractArray{T,1} end
abstract type OrdinalRange{T,S} <: AbstractRange{T} end
abstract type AbstractUnitRange{T} <: OrdinalRange{T,T} end
const Range{T} = AbstractRange{T}

# An empty range keeps the `stop` it was given, so that loop bounds stay the expressions the user wrote.
"""
    UnitRange{T}

The type of `a:b`, the integers from `a` to `b`.
"""
struct UnitRange{T} <: AbstractUnitRange{T}
    start::T
    stop::T
end
const Range1{T} = UnitRange{T}

"""
    OneTo(n)

The range `1:n`, as `axes` and `eachindex` give it.
"""
struct OneTo{T} <: AbstractUnitRange{T}
    stop::T
    OneTo{T}(n) where {T} = new{T}(max(n, zero(n)))
end
OneTo(n::T) where {T<:Integer} = OneTo{T}(n)
_one_to(n) = __construct(OneTo{Int}, (n,))

# What `:` becomes as an index.
struct _Whole <: AbstractUnitRange{Int}
    stop::Int
end

# `i:i`, whose length is a constant.
struct _Single <: AbstractUnitRange{Int}
    start::Int
end

"""
    StepRange{T,S}

The type of `a:s:b` for integers and characters.
"""
struct StepRange{T,S} <: OrdinalRange{T,S}
    start::T
    step::S
    stop::T
    function StepRange{T,S}(start, step, stop) where {T,S}
        __require(step != 0, "ArgumentError", "a range with a step of 0 never reaches its end")
        return new{T,S}(start, step, _last_step(start, step, stop))
    end
end
StepRange(start::T, step::S, stop::T) where {T,S} = StepRange{T,S}(start, step, stop)

# Narrow and unsigned integers would wrap in differences.
_signed(x) = x isa Union{Bool,Int8,Int16,Int32,Unsigned} ? convert(Int, x) : x

# `high - low`, for 64-bit integers with `low <= high`. It may need all 64 bits, so it is unsigned.
_span_between(low, high) = __sub(__convert(UInt64, high), __convert(UInt64, low))

function _last_step(start, step, stop)
    # Loops that count down are common, and need no division.
    if _is_narrow(typeof(start)) && _is_narrow(typeof(stop)) && step == -1
        return min(stop, __add(start, 1))
    elseif _is_bigint(typeof(start)) || _is_bigint(typeof(stop))
        return _last_wide_step(promote(start, stop)..., step)
    end
    first, last = _signed(start), _signed(stop)
    is_empty = step > 0 ? last < first : first < last
    # The ends of an empty range may be too far apart to subtract.
    distance = __select(is_empty, first, last) - first
    return first + (is_empty ? -sign(_signed(step)) : distance - rem(distance, _signed(step)))
end

function _last_wide_step(first::T, last::T, step) where {T}
    (step > 0 ? last < first : first < last) && return step > 0 ? first - one(T) : first + one(T)
    span = _span_between(minmax(first, last)...)
    short = __convert(T, rem(span, _magnitude(UInt64, step)))
    return step > 0 ? last - short : last + short
end

function _wide_steps(r)
    r isa AbstractUnitRange && return _span_between(first(r), last(r))
    return div(_span_between(minmax(first(r), last(r))...), _magnitude(UInt64, step(r)))
end

# Only a range of wide `Int`s has a wide length.
function _wide_length(r::OrdinalRange{T}) where {T}
    isempty(r) && return 0
    steps = _wide_steps(r)
    __require(steps < 9223372036854775807, "OverflowError", "the length of the range is too large for an Int")
    return __is_wide(T) ? signed(steps) + 1 : Int(steps) + 1
end

first(r::Union{UnitRange,StepRange,_Single}) = r.start
first(::OneTo{T}) where {T} = one(T)
first(::_Whole) = 1
last(r::UnitRange{T}) where {T} = r.stop < r.start ? convert(T, r.start - 1) : r.stop
last(r::Union{OneTo,StepRange,_Whole}) = r.stop
last(r::_Single) = r.start

"""
    step(r)

The distance from one element of a range to the next.

```julia
julia> step(1:2:9)
2
```
"""
step(::AbstractUnitRange{T}) where {T} = one(T)
step(r::StepRange) = r.step

function length(r::UnitRange{T}) where {T}
    _is_bigint(T) && return _wide_length(r)
    __is_wide(Int) && r.stop < r.start && return 0
    return max(_signed(r.stop) - _signed(r.start) + 1, 0)
end

length(r::Union{OneTo,_Whole}) = _signed(r.stop)
length(::_Single) = 1
function length(r::StepRange{T}) where {T}
    _is_bigint(T) && return _wide_length(r)
    r isa StepRange{Int,Int} && r.step == -1 && return r.start - r.stop + 1
    return isempty(r) ? 0 : div(_signed(r.stop) - _signed(r.start), _signed(r.step)) + 1
end
size(r::AbstractRange) = (_index(length(r)),)
isempty(r::UnitRange) = r.stop < r.start
isempty(r::StepRange) = r.step > 0 ? r.stop < r.start : r.start < r.stop

_is_native(::Union{UnitRange,OneTo,StepRange,_Whole,_Single}) = true
_at(r::UnitRange{T}, k) where {T} = __add(r.start, __convert(T, __sub(k, 1)))
_at(r::UnitRange{Bool}, k) = r.start | (k == 2)
_at(::OneTo{T}, k) where {T} = __convert(T, k)
_at(::_Whole, k) = k
_at(r::_Single, k) = r.start
_at(r::StepRange{T}, k) where {T} = convert(T, _signed(r.start) + __sub(k, 1) * _signed(r.step))
_at(r::StepRange{UInt64}, k) = __add(r.start, __mul(__convert(UInt64, __sub(k, 1)), __convert(UInt64, r.step)))
_at(r::StepRange{T,T}, k) where {T<:_Signed} = __add(r.start, __mul(__convert(T, __sub(k, 1)), __convert(T, r.step)))

# A wide range, such as `1:typemax(Int)`, may be too long to count.
_is_counted(::OrdinalRange{T}) where {T} = !__is_wide(T) || __is_wide(Int)

# An index past 2^53, as in `(1:typemax(Int))[end]`, would be rounded on the usual way.
_is_far_index(r, I) = length(I) == 1 && _is_bigint(eltype(r)) && _is_bigint(typeof(I[1])) && I[1] > 9007199254740991

function _far_element(r::OrdinalRange{T}, i) where {T}
    __require(!isempty(r) && i - 1 <= _wide_steps(r), "BoundsError", "the range has no element {}", i)
    return first(r) + (i - 1) % T * (step(r) % T)
end

# How often a counted loop runs. One over more than 2^53 items can only end by leaving early.
_trip_count(items) = length(items)

function _trip_count(r::OrdinalRange{T}) where {T}
    _is_bigint(T) || return length(r)
    return isempty(r) ? 0 : Int(min(_wide_steps(r), 0x001ffffffffffffe)) + 1
end

iterate(r::OrdinalRange) = isempty(r) ? nothing : (first(r), first(r))
function iterate(r::OrdinalRange{T}, previous) where {T}
    previous == last(r) && return nothing
    x = convert(T, previous + step(r))
    return (x, x)
end

in(x::Real, r::AbstractUnitRange) = isinteger(x) & (first(r) <= x) & (x <= last(r))
in(x::Real, r::StepRange{<:Real}) = _is_step_of(x, r)
in(x::Char, r::StepRange{Char}) = _is_step_of(x, r)

function _is_step_of(x, r::StepRange{T}) where {T}
    is_inside = r.step > 0 ? r.start <= x <= r.stop : r.stop <= x <= r.start
    if _is_bigint(T)
        return is_inside && isinteger(x) && rem(_span_between(minmax(convert(T, x), r.start)...), _magnitude(UInt64, r.step)) == 0
    elseif T <: Rational && x isa AbstractFloat
        return is_inside && r.start + round(Int, (x - r.start) / r.step) * r.step == x
    end
    return is_inside && rem(_signed(x) - _signed(r.start), r.step) == 0
end

# The elements of `r` at the positions `s`, unchecked.
_slice(r::AbstractUnitRange{T}, s::AbstractUnitRange) where {T} =
    UnitRange{T}(first(r) + first(s) - 1, first(r) + first(s) + length(s) - 2)
function _slice(r::OrdinalRange{T}, s::OrdinalRange) where {T}
    stride = _signed(step(r)) * _signed(step(s))
    T <: UInt64 && !isempty(s) && return StepRange{T,typeof(stride)}(_at(r, _index(first(s))), stride, _at(r, _index(last(s))))
    T <: Union{Bool,Unsigned} && isempty(s) && return StepRange{T,typeof(stride)}(stride > 0, stride, stride < 0)
    start = _signed(first(r)) + (first(s) - 1) * _signed(step(r))
    return StepRange{T,typeof(stride)}(start, stride, start + (length(s) - 1) * stride)
end

UnitRange{T}(r::AbstractUnitRange) where {T} = UnitRange{T}(first(r), last(r))
UnitRange(r::AbstractUnitRange{T}) where {T} = UnitRange{T}(r)
convert(::Type{UnitRange{T}}, r::AbstractUnitRange) where {T} = UnitRange{T}(r)
convert(::Type{StepRange{T,S}}, r::OrdinalRange) where {T,S} = StepRange{T,S}(first(r), step(r), last(r))
