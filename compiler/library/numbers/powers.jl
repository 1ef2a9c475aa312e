# Powers and roots.

"""
    x ^ y

`x` to the power `y`. Two integers give an integer, so a negative exponent is a `DomainError` unless it is a literal,
as in `2^-1`. So is a negative base with a fractional exponent.

```julia
julia> (2^10, 2^-1, 4^0.5)
(1024, 0.5, 2.0)
```
"""
function ^(x::T, y::T) where {T<:_Float}
    __require(!(x < 0) | !(__trunc(y) < y) & !(y < __trunc(y)), "DomainError", "({})^{} is complex; write Complex(x)^y", x, y)
    # JavaScript's pow gives NaN for 1^NaN and (±1)^Inf.
    return __select((x == 1) | ((x == -1) & isinf(y)), one(T), _like(x, __pow(Float64(x), Float64(y))))
end

function ^(x::_Float, n::Integer)
    # Where `n` turns out to be a constant, as in `pow(x, 2)`, only this is left.
    n == 2 && return x * x
    power = __pure("integerPower", Float64, Float64(x), Float64(n))
    # Past 2^53 the exponent lost its last bit on the way.
    return _like(x, _is_bigint(typeof(n)) && isodd(n) ? copysign(power, x) : power)
end

function ^(x::_IntegerOrBool, n::Integer)
    __require((n >= 0) | (x == 1) | (x == -1), "DomainError", "cannot raise the integer {} to the negative power {}; write float(x)^n", x, n)
    return _power_by_squaring(x, n < 0 ? oftype(n, isodd(n)) : n)
end

function ^(x::Number, n::Integer)
    x isa Union{Complex,Rational} && return _power_by_squaring(n < 0 ? inv(x) : x, abs(n))
    # A program's own number type need not have `inv`.
    __require(n >= 0, "DomainError", "cannot raise a {} to the negative power {}; write inv(x)^-n", __type_name(typeof(x)), n)
    return _power_by_squaring(x, n)
end

^(x::Number, y::Rational) = x^oftype(float(real(x)), y)
^(x::Number, y::Number) = _promoted(^, x, y)

# For `n >= 0`. It squares no further than the result needs, so only a result that is too large overflows.
function _power_by_squaring(x, n)
    n == 0 && return one(x)
    square, remaining = x, +n
    while iseven(remaining)
        square *= square
        remaining >>= 1
    end
    result = square
    while remaining > 1
        square *= square
        remaining >>= 1
        if isodd(remaining)
            result *= square
        end
    end
    return result
end

_literal_pow(power, x, ::Val{N}) where {N} = x isa Number && N < 0 ? power(inv(x), -N) : power(x, N)

# A program's own vector type may have a `^` of its own.
@classic _literal_pow(power, v::AbstractVector, n::Val{N}) where {N} =
    __is_user_type(typeof(v)) ? power(v, N) : broadcast(x -> _literal_pow(power, x, n), v)

function _literal_pow(power, x::Union{_Primitive,Complex,Rational}, ::Val{N}) where {N}
    __eq(N, 2) && return x * x
    __eq(N, 3) && return x * x * x
    __eq(N, 1) && return x
    __eq(N, 0) && return one(x)
    __eq(N, -1) && return inv(x)
    x isa _IntegerOrBool && return N < 0 ? power(Float64(x), N) : _unrolled_power(x, Val{N}())
    __eq(N, -2) && return (y = inv(x); y * y)
    x isa Float32 && 0 < N <= 64 && return Float32(_unrolled_power(Float64(x), Val{N}()))
    x isa Float64 && 0 < N <= 12 && return _compensated_power(x, Val{N}())
    return x isa Complex && N < 0 ? power(inv(x), -N) : power(x, N)
end

# Straight-line code, so that `2^31` is a constant.
function _unrolled_power(x, ::Val{N}) where {N}
    __eq(N, 1) && return x
    half = _unrolled_power(x, Val{__div(N, 2)}())
    return __eq(__rem(N, 2), 0) ? half * half : half * half * x
end

# The steps of the runtime's `integerPower` in straight-line code, which vectorises.
function _compensated_power(x, n)
    high, low = _power_and_error(x, n)
    return __select((abs(low) > 0.0) & isfinite(low), high + low, high)
end

function _power_and_error(x, ::Val{N}) where {N}
    __eq(N, 2) && return _product_and_error(x, x)
    if __eq(__rem(N, 2), 0)
        high, low = _power_and_error(x, Val{__div(N, 2)}())
        product, lost = _product_and_error(high, high)
        return (product, lost + 2.0 * high * low)
    end
    high, low = _power_and_error(x, Val{__sub(N, 1)}())
    product, lost = _product_and_error(high, x)
    return (product, lost + low * x)
end

function _product_and_error(a, b)
    a_high, b_high = _upper_half(a), _upper_half(b)
    a_low, b_low = a - a_high, b - b_high
    return (a * b, a_high * b_high - a * b + a_high * b_low + a_low * b_high + a_low * b_low)
end

# The leading 26 bits, so that products of halves are exact.
_upper_half(x) = (scaled = 134217729.0 * x; scaled - (scaled - x))

"""
    pow(x, y)

The old spelling of `x .^ y`.
"""
pow(x, y) = x isa Number && y isa Number ? x^y : broadcast(^, x, y)

"""
    sqrt(x)
    √x

The square root. A negative real is a `DomainError`; `sqrt(Complex(x))` is not.
"""
function sqrt(x::Real)
    y = float(x)
    __require(!(y < zero(y)), "DomainError", "sqrt({}) is complex; write sqrt(Complex(x))", y)
    return __sqrt(y)
end

"""
    cbrt(x)

The real cube root.

```julia
julia> cbrt(-27)
-3.0
```
"""
cbrt(x::Real) = _like(x, __cbrt(Float64(x)))

"""
    fourthroot(x)

`sqrt(sqrt(x))`.
"""
fourthroot(x::Number) = sqrt(sqrt(x))

"""
    hypot(x, y, rest...)

The square root of the sum of squares, without overflow or underflow on the way.

```julia
julia> hypot(3, 4)
5.0
```
"""
function hypot(x::Number, y::Number, rest::Number...)
    numbers = promote(x, y, rest...)
    sides = __fold_tuple((all, side) -> (all..., _real_sides(side)...), (), numbers)
    squares = _sum_of_squares(sides)
    real(numbers[1]) isa Float32 && return Float32(_unless_infinite(sides, __sqrt(squares)))
    length = __likely(1e-280 < squares, squares < 1e300) ? _rounded_root(sides, squares) : _unless_infinite(sides, _extreme_hypot(sides, squares))
    return __root(length, squares)
end
hypot(x::Number) = abs(float(x))

# An infinite side wins even over a NaN.
_unless_infinite(sides, length) = __select(__fold_tuple((found, side) -> found | isinf(side), false, sides), Inf, length)
_real_sides(x) = x isa Real ? (Float64(x),) : x isa Complex ? (Float64(x.re), Float64(x.im)) : (Float64(abs(x)),)
_sum_of_squares(sides) = __fold_tuple((total, side) -> total + side * side, -0.0, sides)

# One Newton step on the root of the rounded `squares`, from the true excess of the sides' squares over its own. Adding
# and taking away `grid` cuts each number to 26 bits of one scale, so the squares of those parts add up exactly.
function _rounded_root(sides, squares)
    root = __sqrt(squares)
    grid = root * 268435456.0
    function split_square(x)
        high = (x + grid) - grid
        return (high * high, (x - high) * (x + high))
    end
    own = split_square(root)
    coarse, fine = __fold_tuple((sums, side) -> sums .+ split_square(side), (-own[1], -own[2]), sides)
    return root + (coarse + fine) / (root + root)
end

function _extreme_hypot(sides, squares)
    # 2^-600 and 2^600, which scale exactly.
    scale = __select(squares > 1.0, 2.409919865102884e-181, 4.149515568880993e180)
    scaled = __map_tuple(side -> side * scale, sides)
    total = _sum_of_squares(scaled)
    return __select(total == 0, 0.0, _rounded_root(scaled, total) / scale)
end
