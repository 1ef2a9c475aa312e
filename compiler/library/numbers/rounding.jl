# Rounding to whole numbers, to digits and to integer types.

"""
    RoundingMode

How `round` and `div` round: `RoundNearest` (ties to even, the default), `RoundNearestTiesAway`, `RoundNearestTiesUp`,
`RoundToZero`, `RoundFromZero`, `RoundUp` or `RoundDown`.
"""
struct RoundingMode{Name} end

const RoundNearest = RoundingMode{:Nearest}()
const RoundNearestTiesAway = RoundingMode{:NearestTiesAway}()
const RoundNearestTiesUp = RoundingMode{:NearestTiesUp}()
const RoundToZero = RoundingMode{:ToZero}()
const RoundFromZero = RoundingMode{:FromZero}()
const RoundUp = RoundingMode{:Up}()
const RoundDown = RoundingMode{:Down}()

_whole(x::_Float, ::RoundingMode{:Nearest}) = __round(x)
_whole(x::_Float, ::RoundingMode{:ToZero}) = __trunc(x)
_whole(x::_Float, ::RoundingMode{:Up}) = __ceil(x)
_whole(x::_Float, ::RoundingMode{:Down}) = __floor(x)
_whole(x::_Float, ::RoundingMode{:FromZero}) = __select(x < 0, __floor(x), __ceil(x))
_whole(x::_Float, ::RoundingMode{:NearestTiesAway}) = __select(abs(x - __trunc(x)) == 0.5, x + sign(x) / 2, __round(x))
_whole(x::_Float, ::RoundingMode{:NearestTiesUp}) = __select(abs(x - __trunc(x)) == 0.5, __ceil(x), __round(x))
_whole(x::Integer, ::RoundingMode) = x
_whole(x::Real, mode::RoundingMode) = _whole(float(x), mode)

_round(x, mode, ::Nothing, ::Nothing, base) = _whole(x, mode)
_round(x, mode, digits::Integer, ::Nothing, base) = _round_digits(float(x), mode, digits, base)
_round(x, mode, digits, sigdigits, base) = __compile_error("round takes an integer for digits or for sigdigits, not both", "give one of them, as an Int")

function _round(x, mode, ::Nothing, sigdigits::Integer, base)
    y = float(x)
    (isfinite(y) & (y != 0)) || return y
    leading = base == 2 ? exponent(y) : floor(Int, base == 10 ? log10(abs(y)) : log(base, abs(y)))
    return _round_digits(y, mode, sigdigits - leading - 1, base)
end

function _round_digits(x::T, mode, digits, base) where {T}
    scale = T(base)^abs(digits)
    if digits < 0
        count = _whole(x / scale, mode)
        return count == 0 ? count : isfinite(x) ? count * scale : x
    elseif isfinite(scale)
        rounded = _whole(x * scale, mode) / scale
        return isfinite(rounded) ? rounded : x
    end
    # The scale overflows, but for a tiny `x` its two halves do not.
    half, rest = T(base)^div(digits, 2), T(base)^(digits - div(digits, 2))
    rounded = _whole(x * half * rest, mode) / half / rest
    return isfinite(rounded) ? rounded : x
end

function _round_to(::Type{T}, x, mode) where {T}
    whole = _whole(x, mode)
    return T <: _Integer && whole isa _Float ? _whole_to_integer(T, whole) : convert(T, whole)
end

"""
    round([T,] x, mode=RoundNearest)
    round(x; digits, sigdigits, base=10)

The nearest whole number, with ties to even. With a type, the result is converted to it. With `digits` or `sigdigits`,
that many places after the point or significant digits are kept; `round(x, digits)` is the old spelling.

```julia
julia> (round(2.5), round(Int, 3.5), round(3.14159; digits=2))
(2.0, 4, 3.14)
```
"""
round(x::Real, mode::RoundingMode=RoundNearest; digits=nothing, sigdigits=nothing, base=10) =
    _round(x, mode, digits, sigdigits, base)
round(::Type{T}, x::Real, mode::RoundingMode=RoundNearest) where {T} = _round_to(T, x, mode)
round(x::Real, digits::Integer) = round(x; digits=digits)

"""
    floor([T,] x; digits, sigdigits)

Rounds down. The options are those of `round`.
"""
floor(x::Real; digits=nothing, sigdigits=nothing, base=10) = _round(x, RoundDown, digits, sigdigits, base)
floor(::Type{T}, x::Real) where {T} = _round_to(T, x, RoundDown)

"""
    ceil([T,] x; digits, sigdigits)

Rounds up. The options are those of `round`.
"""
ceil(x::Real; digits=nothing, sigdigits=nothing, base=10) = _round(x, RoundUp, digits, sigdigits, base)
ceil(::Type{T}, x::Real) where {T} = _round_to(T, x, RoundUp)

"""
    trunc([T,] x; digits, sigdigits)

Rounds toward zero. The options are those of `round`.
"""
trunc(x::Real; digits=nothing, sigdigits=nothing, base=10) = _round(x, RoundToZero, digits, sigdigits, base)
trunc(::Type{T}, x::Real) where {T} = _round_to(T, x, RoundToZero)

"""
    unsafe_trunc(T, x)

`trunc(T, x)`, but zero where that would throw.
"""
function unsafe_trunc(::Type{T}, x::Real) where {T<:_Integer}
    whole = trunc(x)
    fits = _is_narrow(T) ? abs(whole) <= 9007199254740991 : (typemin(T) <= whole) & (whole <= typemax(T))
    return __convert(T, __select(fits, whole, zero(whole)))
end

"""
    iround(x)

The old spelling of `round(Int, x)`. `ifloor`, `iceil` and `itrunc` go with it, and all take arrays.
"""
iround(x) = _round_each(x, RoundNearest)
ifloor(x) = _round_each(x, RoundDown)
iceil(x) = _round_each(x, RoundUp)
itrunc(x) = _round_each(x, RoundToZero)

_round_each(x::Real, mode) = round(Int, x, mode)
_round_each(A::AbstractArray, mode) = broadcast(x -> round(Int, x, mode), A)

"""
    ipart(x)

The whole part, `trunc(x)`.
"""
ipart(x::Real) = trunc(x)

"""
    fpart(x)

The fraction, `x - trunc(x)`.

```julia
julia> fpart(-2.25)
-0.25
```
"""
fpart(x::Real) = x - trunc(x)

"""
    modf(x)

The fraction and the whole part, each with the sign of `x`.
"""
modf(x::Real) = (copysign(isinf(x) ? zero(x) : fpart(x), x), trunc(x))
