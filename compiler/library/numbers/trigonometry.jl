# Circular functions: of radians, of half turns and of degrees.

function _finite_angle(name, x)
    y = float(x)
    x isa Integer || _require_domain(!isinf(y), name, y)
    return y
end

"""
    sin(x)

The sine of `x` radians. An infinite `x` is a `DomainError`.
"""
sin(x::Real) = __sin(_finite_angle("sin", x))

"""
    cos(x)

The cosine of `x` radians.
"""
cos(x::Real) = __cos(_finite_angle("cos", x))

"""
    tan(x)

The tangent of `x` radians.
"""
tan(x::Real) = _like(x, __tan(Float64(_finite_angle("tan", x))))

"""
    sincos(x)

`(sin(x), cos(x))`.
"""
sincos(x::Number) = (sin(x), cos(x))

"""
    sec(x)

`1 / cos(x)`.
"""
sec(x::Number) = _like(x, inv(cos(_precise(x))))

"""
    csc(x)

`1 / sin(x)`.
"""
csc(x::Number) = _like(x, inv(sin(_precise(x))))

"""
    cot(x)

`1 / tan(x)`.
"""
cot(x::Number) = _like(x, inv(tan(_precise(x))))

"""
    asin(x)

The inverse of `sin`, for `abs(x) <= 1`.
"""
asin(x::Real) = (_require_domain(!(abs(x) > 1), "asin", float(x)); _like(x, __asin(Float64(x))))

"""
    acos(x)

The inverse of `cos`, for `abs(x) <= 1`.
"""
acos(x::Real) = (_require_domain(!(abs(x) > 1), "acos", float(x)); _like(x, __acos(Float64(x))))

"""
    atan(x)
    atan(y, x)

The inverse of `tan`. With two arguments, the angle of the point `(x, y)`, from -π to π.

```julia
julia> atan(0, -1)
3.141592653589793
```
"""
atan(x::Real) = _like(x, __atan(Float64(x)))
atan(y::Real, x::Real) = ((b, a) = promote(y, x); _like(a, __atan2(Float64(b), Float64(a))))

"""
    atan2(y, x)

The old spelling of `atan(y, x)`.
"""
atan2(y::Real, x::Real) = atan(y, x)

# Near ±1 these magnify the rounding error of `1 / x`, so the real methods use the triangle's third side instead.
_third_side(x) = sqrt((abs(x) - 1) * (abs(x) + 1))

"""
    asec(x)

The inverse of `sec`, for `abs(x) >= 1`.
"""
asec(x::Number) = acos(inv(x))

function asec(x::Union{_Primitive,Irrational})
    y = Float64(x)
    _require_domain(!(abs(y) < 1), "asec", y)
    return _like(x, __pure("arcSecant", Float64, y))
end

"""
    acsc(x)

The inverse of `csc`, for `abs(x) >= 1`.
"""
acsc(x::Number) = asin(inv(x))

function acsc(x::Union{_Primitive,Irrational})
    y = Float64(x)
    _require_domain(!(abs(y) < 1), "acsc", y)
    return _like(x, abs(y) > 2 ? asin(1 / y) : atan(sign(y), _third_side(y)))
end

"""
    acot(x)

The inverse of `cot`, from -π/2 to π/2.
"""
acot(x::Number) = _like(x, atan(inv(_precise(x))))

"""
    sinpi(x)

`sin(pi * x)`, without the rounding error of the product.

```julia
julia> sinpi(1)
0.0
```
"""
sinpi(x::Real) = _like(x, _sine_of_half_turns(Float64(_finite_angle("sinpi", x)), 0.0))

# The sine of πx plus some right angles. The reduction to within half a right angle is exact, and `tail` is what the
# product with π then loses.
function _sine_of_half_turns(x, right_angles)
    within = __rem(x, 2.0)
    nearest = __floor(2.0 * within + 0.5)
    rest = within - 0.5 * nearest
    quadrant = __rem(nearest + right_angles + 4.0, 4.0)
    is_cosine = (quadrant == 1.0) | (quadrant == 3.0)
    angle, lost = _product_and_error(rest, 3.141592653589793)
    tail = lost + rest * 1.2246467991473532e-16
    value = is_cosine ? __cos(angle) - tail * angle : __sin(angle) + tail * (1.0 - 0.5 * angle * angle)
    # Halfway, sine and cosine must agree, or the tangent would miss 1.
    value = __select(abs(rest) == 0.25, __select(value < 0.0, -0.7071067811865476, 0.7071067811865476), value)
    # A sine's zero has the sign of x, and a cosine's is positive.
    return __select(value == 0.0, right_angles == 0.0 ? x * 0.0 : 0.0, __select(quadrant >= 2.0, -value, value))
end

"""
    cospi(x)

`cos(pi * x)`, without the rounding error of the product.
"""
cospi(x::Real) = _like(x, _sine_of_half_turns(Float64(_finite_angle("cospi", x)), 1.0))

"""
    sincospi(x)

`(sinpi(x), cospi(x))`.
"""
sincospi(x::Number) = (sinpi(x), cospi(x))

"""
    sinc(x)

`sin(pi * x) / (pi * x)`, and 1 at zero.
"""
sinc(x::Number) = iszero(x) ? one(float(x)) : sinpi(x) / (pi * x)

function sinc(x::Real)
    y = Float64(x)
    return _like(x, abs(y) < 1e-9 ? 1.0 : isinf(y) ? 0.0 : __pure("dividedByPiTimes", Float64, sinpi(y), y))
end

"""
    cosc(x)

The derivative of `sinc`.
"""
function cosc(x::Number)
    y = float(_precise(x))
    isinf(y) && return _like(x, zero(y))
    abs(y) < 0.5 || return _like(x, (cospi(y) - sinc(y)) / y)
    # Here the difference cancels. In the Taylor series, term k + 1 is term k times -(πy)² / (2k (2k + 3)).
    square = (pi * y)^2
    series = one(y)
    for k in 11:-1:1
        series = 1 - series * square / (2k * (2k + 3))
    end
    return _like(x, -3.289868133696453 * y * series)  # π² / 3
end

"""
    sind(x)

The sine of `x` degrees. `cosd`, `tand`, `secd`, `cscd` and `cotd` take degrees too.

```julia
julia> sind(30)
0.5
```
"""
sind(x::Real) = _like(x, __pure("sineOfDegrees", Float64, Float64(_finite_angle("sind", x)), 0))
cosd(x::Real) = _like(x, __pure("sineOfDegrees", Float64, Float64(_finite_angle("cosd", x)), 1))
tand(x::Real) = _like(x, sind(_precise(x)) / cosd(_precise(x)))
secd(x::Real) = inv(cosd(x))
cscd(x::Real) = inv(sind(x))
cotd(x::Real) = _like(x, cosd(_precise(x)) / sind(_precise(x)))

"""
    asind(x)

`asin(x)` in degrees. `acosd` and `atand` give degrees too.
"""
asind(x::Real) = rad2deg(asin(x))
acosd(x::Real) = rad2deg(acos(x))
atand(xs::Real...) = rad2deg(atan(xs...))

"""
    asecd(x)
    acscd(x)
    acotd(x)

`asec`, `acsc` and `acot` in degrees.
"""
asecd(x::Real) = rad2deg(asec(x))
acscd(x::Real) = rad2deg(acsc(x))
acotd(x::Real) = rad2deg(acot(x))

"""
    deg2rad(x)

Degrees as radians.
"""
deg2rad(x::Real) = (y = float(x); y * (oftype(y, pi) / 180))

"""
    rad2deg(x)

Radians as degrees.
"""
rad2deg(x::Real) = (y = float(x); y * (180 / oftype(y, pi)))

"""
    mod2pi(x)

`x` modulo the exact 2π, not its nearest float.
"""
function mod2pi(x::Real)
    y = Float64(x)
    __likely(0 <= y, y <= 6.283185307179586) && return _like(x, y)
    # The sine and cosine reduce their argument exactly.
    angle = __atan2(__sin(y), __cos(y))
    return _like(x, angle < 0 ? (angle + 2.4492935982947064e-16) + 6.283185307179586 : angle)
end

"""
    rem2pi(x, mode)

`x` less the multiple of the true 2π that the rounding mode picks: from -π to π for `RoundNearest`, from 0 to 2π for
`RoundDown`, from -2π to 0 for `RoundUp`, and with the sign of `x` for `RoundToZero`.

```julia
julia> rem2pi(7pi / 4, RoundNearest)
-0.7853981633974485
```
"""
function rem2pi(x::Real, mode::RoundingMode)
    y = Float64(x)
    mode === RoundDown && return mod2pi(x)
    mode === RoundUp && return -mod2pi(-float(x))
    mode === RoundToZero && return copysign(mod2pi(abs(float(x))), y)
    mode === RoundFromZero && return signbit(y) ? mod2pi(x) : -mod2pi(-float(x))
    return _like(x, abs(y) <= 3.141592653589793 ? y : _less_whole_turns(y))
end

# For a few turns, 2π in three parts gives the remainder with one rounding. Beyond, the sine and cosine reduce exactly.
function _less_whole_turns(y)
    turns = round(y / 6.283185307179586)
    near = (y - turns * 6.2831853069365025) - turns * 2.4308402025215864e-10 - turns * 8.089064995183803e-21
    return abs(y) < 1e6 && 1e-9 < abs(near) < 3.14159 ? near : __atan2(__sin(y), __cos(y))
end

"""
    tanpi(x)

`tan(π * x)`, without the rounding of the product.
"""
tanpi(x::Real) = _like(x, sinpi(_precise(x)) / cospi(_precise(x)))

"""
    sincosd(x)

`(sind(x), cosd(x))`.
"""
sincosd(x::Real) = (sind(x), cosd(x))
