# Quotients and remainders.

_require_divisor(b) = __require(b != 0, "DivideError", "integer division by zero")

"""
    div(a, b)
    div(a, b, mode)
    a ÷ b

The quotient, truncated toward zero unless a rounding mode is given. An integer divided by zero is a `DivideError`.

```julia
julia> div(-7, 2)
-3
```
"""
function div(a::A, b::B) where {A<:_IntegerOrBool,B<:_IntegerOrBool}
    T = _common(A, B)
    _require_divisor(b)
    if __subtype(T, Bool)
        return a
    elseif _signs_differ(A, B)
        return _like_dividend(a, flipsign(flipsign(__div(_magnitude(T, a), _magnitude(T, b)), a), b))
    end
    x, y = __convert(T, a), __convert(T, b)
    if __subtype(T, Signed) && !_is_narrow(T)
        __require((x != typemin(T)) | (y != -1), "DivideError", "div({}, -1) does not fit {}", x, __type_name(T))
    end
    return __div(x, y)
end
div(a::T, b::T) where {T<:_Float} = __round((a - __rem(a, b)) / b)
div(a::Real, b::Real) = _promoted(div, a, b)

"""
    rem(a, b)
    a % b
    x % T

The remainder of `div`, which has the sign of `a`. With an integer type, `x` wrapped into that type.

```julia
julia> (-7 % 2, 300 % Int8)
(-1, 44)
```
"""
function rem(a::A, b::B) where {A<:_IntegerOrBool,B<:_IntegerOrBool}
    T = _common(A, B)
    _require_divisor(b)
    __subtype(T, Bool) && return false
    _signs_differ(A, B) && return _like_dividend(a, flipsign(__rem(_magnitude(T, a), _magnitude(T, b)), a))
    return __rem(__convert(T, a), __convert(T, b))
end
rem(a::T, b::T) where {T<:_Float} = __rem(a, b)
rem(a::Real, b::Real) = _promoted(rem, a, b)

function rem(x::S, ::Type{T}) where {S<:_IntegerOrBool,T<:_IntegerOrBool}
    T <: Bool && return isodd(x)
    return __convert(_is_narrow(T) && _is_bigint(S) ? _Wide : T, x)
end

# Between a signed and an unsigned integer, division works on magnitudes and the result is signed if the dividend is.
_signs_differ(::Type{A}, ::Type{B}) where {A,B} =
    __subtype(A, Unsigned) ? __subtype(B, Signed) : __subtype(B, Unsigned) && __subtype(A, Signed) && __not(_holds(A, B))
_magnitude(::Type{T}, x) where {T} = flipsign(__convert(unsigned(T), x), x)
_like_dividend(a, result) = a isa Signed ? signed(result) : result

# Whether the remainder `r` of a division by `b` shows that truncation rounded up.
_rounded_up(r, b) = __select(b < 0, r > 0, r < 0)

"""
    mod(a, b)
    mod(a, range)

The remainder of `fld`, which has the sign of `b`. With a range, the member that is congruent to `a`.

```julia
julia> mod(-7, 3)
2
```
"""
function mod(a::A, b::B) where {A<:_IntegerOrBool,B<:_IntegerOrBool}
    r = rem(a, b)
    __isa(r, Bool) && return r
    R = __typeof(r)
    result = __select(_rounded_up(r, b), __add(r, __convert(R, b)), r)
    (A <: Unsigned && B <: Signed) && return __convert(_holds(B, A) ? B : signed(R), signed(result))
    return A <: Signed && B <: Unsigned ? unsigned(result) : result
end

function mod(a::T, b::T) where {T<:_Float}
    # The usual way to wrap a phase.
    b == one(T) && return a - __floor(a)
    r = __rem(a, b)
    return __select(r == 0, _signed_zero(b), __select(_rounded_up(r, b), r + b, r))
end
mod(a::Real, b::Real) = _promoted(mod, a, b)
function mod(a::Integer, range::AbstractUnitRange)
    # An unsigned difference would wrap.
    near = a isa Unsigned ? Int(mod(a, length(range))) : a
    return mod(near - _signed(first(range)), length(range)) + _signed(first(range))
end
mod(x::Integer, ::Type{T}) where {T<:Integer} = rem(x, T)

"""
    fld(a, b)

The quotient, rounded down.
"""
function fld(a::_IntegerOrBool, b::_IntegerOrBool)
    q = div(a, b)
    return q isa Bool ? q : __sub(q, __convert(typeof(q), _rounded_up(rem(a, b), b)))
end
fld(a::T, b::T) where {T<:_Float} = __round((a - mod(a, b)) / b)
fld(a::Real, b::Real) = _promoted(fld, a, b)

"""
    cld(a, b)

The quotient, rounded up.
"""
function cld(a::_IntegerOrBool, b::_IntegerOrBool)
    q, r = div(a, b), rem(a, b)
    return q isa Bool ? q : __add(q, __convert(typeof(q), __select(b < 0, r < 0, r > 0)))
end
cld(a::T, b::T) where {T<:_Float} = __round((a - mod(a, -b)) / b)
cld(a::Real, b::Real) = _promoted(cld, a, b)

function div(a::Real, b::Real, mode::RoundingMode)
    mode === RoundToZero && return div(a, b)
    mode === RoundDown && return fld(a, b)
    mode === RoundUp && return cld(a, b)
    q = div(a, b)
    return _rounds_outward(a, b, mode) ? ((a < 0) != (b < 0) ? q - one(q) : q + one(q)) : q
end

# Whether rounding `a / b` gives the whole number after its truncation, away from zero.
function _rounds_outward(a, b, mode)
    r = abs(rem(a, b))
    mode === RoundFromZero && return r > 0
    # A float's quotient may be too large to have its last bit.
    is_odd = r isa AbstractFloat ? abs(rem(a, 2 * float(b))) >= abs(b) : isodd(div(a, b))
    tie_moves = mode === RoundNearest ? is_odd : mode === RoundNearestTiesUp ? (a < 0) == (b < 0) : true
    rest = abs(b) - r
    return r > rest || (r == rest && tie_moves)
end

function rem(a::Real, b::Real, mode::RoundingMode)
    mode === RoundToZero && return rem(a, b)
    mode === RoundDown && return mod(a, b)
    mode === RoundUp && return mod(a, -b)
    r = rem(a, b)
    return _rounds_outward(a, b, mode) ? r - copysign(b, r) : r
end

"""
    divrem(a, b)

`(div(a, b), rem(a, b))`.
"""
divrem(a::Real, b::Real) = (div(a, b), rem(a, b))
divrem(a::Real, b::Real, mode::RoundingMode) = (div(a, b, mode), rem(a, b, mode))

"""
    fldmod(a, b)

`(fld(a, b), mod(a, b))`.
"""
fldmod(a::Real, b::Real) = (fld(a, b), mod(a, b))

"""
    mod1(a, n)

Like `mod`, but `n` in place of zero: it wraps an index into `1:n`.

```julia
julia> (mod1(0, 5), mod1(6, 5))
(5, 1)
```
"""
function mod1(a::Real, n::Real)
    r = mod(a, n)
    return __select(r == 0, oftype(r, n), r)
end

"""
    fld1(a, n)

The quotient that goes with `mod1`: `a == (fld1(a, n) - 1) * n + mod1(a, n)`.
"""
fld1(a::Real, n::Real) = cld(a, n)

"""
    fldmod1(x, y)

`(fld1(x, y), mod1(x, y))`.
"""
fldmod1(a::Real, n::Real) = (fld1(a, n), mod1(a, n))

"""
    isodd(x)

Whether `x` is an odd integer.
"""
isodd(x::T) where {T<:_IntegerOrBool} = __ne(__and(x, __convert(T, 1)), __convert(T, 0))
isodd(x::Real) = isinteger(x) && abs(rem(x, 2)) == 1

"""
    iseven(x)

Whether `x` is an even integer.
"""
iseven(x::_IntegerOrBool) = !isodd(x)
iseven(x::Real) = isinteger(x) && rem(x, 2) == 0
