# The ways to write a range.

"""
    start:stop
    start:step:stop
    colon(start, [step,] stop)

A range. A float range lands on the decimals that you mean.

```julia
julia> (0:0.1:1)[4]
0.3
```
"""
colon(start::T, stop::T) where {T<:Integer} =
    __construct(UnitRange{T}, __is_wide(T) ? (__convert(T, start), __convert(T, stop)) : (start, stop))
colon(start::Integer, stop::Integer) = colon(promote(start, stop)...)
colon(start::Real, stop::Real) = colon(start, 1, stop)
colon(start::Char, stop::Char) = StepRange(start, 1, stop)
colon(start::Char, step::Integer, stop::Char) = StepRange(start, step, stop)

function colon(start::Integer, step::Integer, stop::Integer)
    T = typeof(first(promote(start, stop)) + zero(step))
    return StepRange{T,typeof(step)}(start, step, stop)
end
function colon(start::Real, step::Real, stop::Real)
    parts = promote(start, step, stop)
    return parts[1] isa Rational ? StepRange(parts...) : _float_colon(__map_tuple(float, parts)...)
end

_as_floats(xs...) = __map_tuple(float, promote(xs...))

"""
    range(start, stop, length)
    range(start, stop; length, step)
    range(start; stop, length, step)

A range given by three of its first element, last element, length and step. The step is 1 if only two are given.

```julia
julia> range(0, 1, length = 11)[4]
0.3
```
"""
range(from, to, count::Integer) = _range(from, nothing, to, count)
range(from, to; length = nothing, step = nothing) = _range(from, step, to, length)
range(from; stop = nothing, length = nothing, step = nothing) = _range(from, step, stop, length)
range(; start = nothing, stop = nothing, length = nothing, step = nothing) = _range(start, step, stop, length)

function _range(start, step, stop, count)
    if count === nothing && stop !== nothing
        from = start === nothing ? 1 : start
        return step === nothing ? (from:stop) : (from:step:stop)
    elseif count !== nothing && stop === nothing
        return _counted_range(start === nothing ? 1 : start, step, _index(count))
    elseif count !== nothing && start === nothing
        step === nothing && stop isa Integer && return _counted_range(stop - _index(count) + 1, nothing, _index(count))
        return reverse(_counted_range(stop, step === nothing ? -1 : -step, _index(count)))
    elseif count !== nothing && step === nothing
        is_exact = !(start isa Real && stop isa Real) || promote_type(typeof(start), typeof(stop)) <: Rational
        return !is_exact ? _float_range(_as_floats(start, stop)..., _index(count)) :
               LinRange(start, stop, count)
    else
        __compile_error(
            "these arguments do not describe one range",
            "Give `stop` or `length`, and at most three of `start`, `step`, `stop` and `length`.",
        )
    end
end

function _counted_range(start, step, n)
    __require(n >= 0, "ArgumentError", "a range cannot have the negative length {}", n)
    if step === nothing
        return start isa Integer ? (start:start+n-1) : _counted_range(start, 1, n)
    elseif start isa Union{Integer,Char} && step isa Integer
        return start:step:start+(n-1)*step
    elseif !(start isa Real && step isa Real) || typeof(start + step) <: Rational
        return _progression(start, step, n)
    else
        a, h = _as_floats(start, step)
        return _stepped_range(a, h, _denominator(a, h), n)
    end
end

"""
    linspace(start, stop, n = 100)

A vector of `n` evenly spaced numbers from `start` to `stop`. If `n` is 1, it holds `start`.

```julia
julia> linspace(0, 1, 3)
3-element Vector{Float64}:
 0.0
 0.5
 1.0
```
"""
function linspace(start::Number, stop::Number, n::Integer = 100)
    a, b = promote(start, stop)
    return collect(range(float(a), float(n == 1 ? a : b), n))
end
