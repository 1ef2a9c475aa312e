# What floats are made of: their special values, spacing and exponents.

const Inf = __div(1.0, 0.0)
const NaN = __div(0.0, 0.0)
const Inf64 = __div(1.0, 0.0)
const NaN64 = __div(0.0, 0.0)

"""
    Inf32
    NaN32
    Inf64
    NaN64

`Inf` and `NaN` as a `Float32` or a `Float64`.
"""
const Inf32 = __div(1.0f0, 0.0f0)
const NaN32 = __div(0.0f0, 0.0f0)

# A result computed in Float64, in the float type of the argument `x`.
_like(x, result) = __isa(x, Float32) ? __convert(Float32, result) : result

"""
    isnan(x)

Whether `x` is not a number.
"""
isnan(x::_Float) = __ne(x, x)
isnan(x::Real) = x isa Integer ? false : x != x

"""
    isinf(x)

Whether `x` is infinite.
"""
isinf(x::T) where {T<:_Float} = __eq(__abs(x), __convert(T, Inf))
isinf(x::Real) = !isfinite(x) & !isnan(x)

"""
    isfinite(x)

Whether `x` is neither infinite nor `NaN`.
"""
isfinite(x::T) where {T<:_Float} = __lt(__abs(x), __convert(T, Inf))
isfinite(x::Real) = x isa Integer ? true : iszero(x - x)

"""
    isinteger(x)

Whether `x` is a whole number.
"""
isinteger(x::_Float) = x - __trunc(x) == 0
isinteger(::Integer) = true

"""
    issubnormal(x)

Whether `x` is nonzero and smaller in magnitude than `floatmin`.
"""
issubnormal(x::_Float) = (x != 0) & (abs(x) < floatmin(x))

"""
    eps(T=Float64)
    eps(x)

The gap between 1 and the next float of a type, or between `abs(x)` and the next float.

```julia
julia> eps()
2.220446049250313e-16
```
"""
eps(::Type{T}) where {T<:_Float} = T <: Float32 ? 1.1920929f-7 : 2.220446049250313e-16
eps() = eps(Float64)
eps(x::T) where {T<:_Float} = isfinite(x) ? ldexp(eps(T), exponent(max(abs(x), floatmin(T)))) : T(NaN)

"""
    floatmax(T=Float64)

The largest finite float. The old spelling is `realmax`.
"""
floatmax(::Type{T}) where {T<:_Float} = T <: Float32 ? 3.4028235f38 : 1.7976931348623157e308
floatmax(x::_Float=0.0) = floatmax(typeof(x))
realmax(x...) = floatmax(x...)

"""
    floatmin(T=Float64)

The smallest positive float that has full precision. The old spelling is `realmin`.
"""
floatmin(::Type{T}) where {T<:_Float} = T <: Float32 ? 1.1754944f-38 : 2.2250738585072014e-308
floatmin(x::_Float=0.0) = floatmin(typeof(x))
realmin(x...) = floatmin(x...)

"""
    maxintfloat(T=Float64)

The end of the run of consecutive integers that the type holds exactly.
"""
maxintfloat(::Type{T}) where {T<:_Float} = 2 / eps(T)
maxintfloat(x::_Float=0.0) = maxintfloat(typeof(x))

"""
    precision(T)

The number of bits in a float's significand.
"""
precision(::Type{T}) where {T<:_Float} = T <: Float32 ? 24 : 53
precision(x::_Float) = precision(typeof(x))

"""
    nextfloat(x, steps=1)

The float that lies `steps` places above `x`.

```julia
julia> nextfloat(1.0)
1.0000000000000002
```
"""
function nextfloat(x::T, steps::Integer=1) where {T<:_Float}
    isnan(x) && return x
    # Floats of one sign are ordered as their bits are.
    limit = __convert(_Wide, reinterpret(T <: Float32 ? Int32 : Int64, T(Inf)))
    place = flipsign(__convert(_Wide, reinterpret(T <: Float32 ? Int32 : Int64, abs(x))), x)
    target = steps >= 0 ? min(place, limit - steps) + steps : max(place, -limit - steps) + steps
    magnitude = reinterpret(T, __convert(T <: Float32 ? Int32 : _Wide, min(abs(target), limit)))
    return target == 0 ? copysign(magnitude, x) : flipsign(magnitude, target)
end

"""
    prevfloat(x, steps=1)

The float that lies `steps` places below `x`.
"""
prevfloat(x::_Float, steps::Integer=1) = -nextfloat(-x, steps)

"""
    exponent(x)

The integer `e` with `2^e <= abs(x) < 2^(e + 1)`.
"""
function exponent(x::Real)
    __require(isfinite(x) & (x != 0), "DomainError", "{} has no exponent", x)
    return x isa Integer ? _bits(typeof(x)) - 1 - leading_zeros(abs(x)) : __pure("binaryExponent", Int, Float64(x))
end

"""
    significand(x)

`x` scaled by a power of two to a magnitude from 1 up to 2.
"""
significand(x::_Float) = isfinite(x) & (x != 0) ? ldexp(x, -exponent(x)) : x

"""
    ldexp(x, n)

`x * 2^n`, with no overflow on the way.

```julia
julia> ldexp(1.5, 3)
12.0
```
"""
ldexp(x::Real, n::Integer) = _like(x, __pure("scaleByPowerOfTwo", Float64, Float64(x), Float64(n)))

"""
    frexp(x)

`(m, e)` with `x == m * 2^e` and `0.5 <= abs(m) < 1`.
"""
frexp(x::_Float) = isfinite(x) & (x != 0) ? (significand(x) / 2, exponent(x) + 1) : (x, 0)

"""
    fma(a, b, c)

`a * b + c`, rounded once. It is computed in software, so `muladd` is far faster.
"""
function fma(a::Number, b::Number, c::Number)
    x, y, z = promote(a, b, c)
    x isa Float32 && return __convert(Float32, __pure("fusedMultiplyAdd32", Float64, x, y, z))
    return x isa Float64 ? __pure("fusedMultiplyAdd", Float64, x, y, z) : x * y + z
end
