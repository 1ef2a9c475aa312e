# Comparing and ordering numbers. Comparisons are exact: no operand is rounded or wrapped on the way.

# A type that has every value of both, or `Nothing` where there is none.
function _exact(::Type{A}, ::Type{B}) where {A,B}
    (__same(A, B) || __subtype(A, Bool) || __subtype(B, Bool)) && return _common(A, B)
    if __subtype(A, _Float) || __subtype(B, _Float)
        (_is_bigint(A) || _is_bigint(B)) && return Nothing
        return __lt(_bytes(A), 4) || __lt(_bytes(B), 4) ? _common(A, B) : Float64
    end
    (_holds(A, B) || _holds(B, A)) && return _common(A, B)
    return __subtype(A, UInt64) || __subtype(B, UInt64) ? Nothing : Int64
end

# Two Float64s that compare as `a` and `b` do, for the pairs that have no exact type.
function _stand_ins(a::A, b::B) where {A,B}
    x, y = __convert(Float64, a), __convert(Float64, b)
    # Rounding keeps order, so only a tie past 2^53 needs the integers. The first test folds for a literal.
    (abs(A <: _Float ? y : x) < 9007199254740992.0 || x != y) && return (x, y)
    return (_tie_break(a, b, x), 0.0)
end

# The sign of `a - b`, for whole numbers that both round to `rounded`.
@noinline function _tie_break(a::A, b::B, rounded) where {A,B}
    rounded == 18446744073709551616.0 && return A <: _Float ? 1.0 : -1.0
    rounded < 0.0 && return __convert(Float64, __sub(__convert(_Wide, a), __convert(_Wide, b)))
    return __convert(Float64, __convert(_Wide, __sub(__convert(UInt64, a), __convert(UInt64, b))))
end

function _equal_unpromoted(a::A, b::B) where {A,B}
    (__subtype(A, _Float) || __subtype(B, _Float)) && return __eq(_stand_ins(a, b)...)
    signed = __subtype(A, UInt64) ? b : a
    return __and(__le(zero(signed), signed), __eq(__convert(UInt64, a), __convert(UInt64, b)))
end

function ==(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _exact(A, B)
    return __same(T, Nothing) ? _equal_unpromoted(a, b) : __eq(__convert(T, a), __convert(T, b))
end

function !=(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _exact(A, B)
    return __same(T, Nothing) ? !_equal_unpromoted(a, b) : __ne(__convert(T, a), __convert(T, b))
end

function <(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _exact(A, B)
    return __same(T, Nothing) ? __lt(_stand_ins(a, b)...) : __lt(__convert(T, a), __convert(T, b))
end

function <=(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _exact(A, B)
    return __same(T, Nothing) ? __le(_stand_ins(a, b)...) : __le(__convert(T, a), __convert(T, b))
end

==(a::A, b::B) where {A<:Number,B<:Number} = __same(A, B) ? __same(a, b) : _promoted(==, a, b)
<(a::Real, b::Real) = _promoted(<, a, b)

function isequal(a::Real, b::Real)
    (a isa AbstractFloat || b isa AbstractFloat) || return a == b
    return ((a == b) & (signbit(a) == signbit(b))) | (isnan(a) & isnan(b))
end

"""
    isless(a, b)

The total order that sorting uses. It differs from `<` on floats: `-0.0` comes before `0.0`, and `NaN` last.
"""
function isless(a::Real, b::Real)
    (a isa AbstractFloat || b isa AbstractFloat) || return a < b
    # The processor can foresee this branch, as it cannot one on `a < b`.
    (a < b) | (b < a) && return a < b
    return !isnan(a) && (isnan(b) || (signbit(a) && !signbit(b)))
end

"""
    min(a, b, rest...)

The smallest argument. `NaN` wins, and `-0.0` is below `0.0`.

```julia
julia> min(3, 1.5, 2)
1.5
```
"""
function min(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _common(A, B)
    return __subtype(T, Bool) ? __and(a, b) : __min(_convert_primitive(T, a), _convert_primitive(T, b))
end
min(a::Real, b::Real) = ((x, y) = promote(a, b); x isa _Primitive ? min(x, y) : y < x ? y : x)
min(a, b) = isless(b, a) ? b : a
min(x::Real) = x
min(a, b, c, rest...) = __fold_tuple(min, min(min(a, b), c), rest)

"""
    max(a, b, rest...)

The largest argument. `NaN` wins, and `0.0` is above `-0.0`.
"""
function max(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _common(A, B)
    return __subtype(T, Bool) ? __or(a, b) : __max(_convert_primitive(T, a), _convert_primitive(T, b))
end
max(a::Real, b::Real) = ((x, y) = promote(a, b); x isa _Primitive ? max(x, y) : y < x ? x : y)
max(a, b) = isless(b, a) ? a : b
max(x::Real) = x
max(a, b, c, rest...) = __fold_tuple(max, max(max(a, b), c), rest)

"""
    minmax(a, b)

`(min(a, b), max(a, b))`.
"""
minmax(a, b) = (min(a, b), max(a, b))

"""
    clamp(x, low, high)
    clamp(x, range)
    clamp(x, T)

`x` limited to an interval, or to the range of an integer type.

```julia
julia> clamp(1.5, -1, 1)
1.0
```
"""
function clamp(x::X, low::L, high::H) where {X<:Real,L<:Real,H<:Real}
    T = promote_type(promote_type(X, L), H)
    return convert(T, __select(x > high, _loosely(T, high), __select(x < low, _loosely(T, low), _loosely(T, x))))
end
clamp(x::Integer, range::AbstractUnitRange) = clamp(x, first(range), last(range))
clamp(x::Real, ::Type{T}) where {T<:_Integer} = x > typemax(T) ? typemax(T) : x < typemin(T) ? typemin(T) : convert(T, x)

# `x` as a `T`, unless that could throw for an operand that is then not chosen.
_loosely(::Type{T}, x) where {T} = T <: Unsigned ? x : convert(T, x)

"""
    isapprox(a, b; atol=0, rtol, nans=false)
    a ≈ b

Whether `a` and `b` differ by at most `atol`, or by `rtol` times the larger. Without `atol`, `rtol` is the square root
of the coarser type's `eps`.

```julia
julia> 0.1 + 0.2 ≈ 0.3
true
```
"""
function isapprox(a::A, b::B; atol=0, rtol=_default_rtol(A, B, atol), nans=false) where {A<:Number,B<:Number}
    a == b && return true
    (isfinite(a) & isfinite(b)) || return nans & isnan(a) & isnan(b)
    distance = a isa Integer && b isa Integer ? max(a, b) - min(a, b) : abs(a - b)
    return distance <= max(atol, rtol * max(abs(a), abs(b)))
end
isapprox(b; options...) = a -> isapprox(a, b; options...)

"""
    a ≉ b

The opposite of `a ≈ b`.
"""
≉(a, b; options...) = !isapprox(a, b; options...)

_default_rtol(A, B, atol) = atol > 0 ? 0.0 : max(_type_rtol(real(A)), _type_rtol(real(B)))
_type_rtol(::Type{T}) where {T} = T <: _Float ? Float64(sqrt(eps(T))) : 0.0
