# Complex numbers and their arithmetic.

"""
    Complex(re, im)
    re + im * im

A complex number with parts of one real type. `ComplexF64` and `ComplexF32` name the usual two. Inside a loop it is two
local variables.

```julia
julia> (1 + 2im) * (3 - im)
5 + 5im
```
"""
struct Complex{T<:Real} <: Number
    re::T
    im::T
end

const ComplexF64 = Complex{Float64}
const ComplexF32 = Complex{Float32}

"""
    Complex128
    Complex64

Old spellings of `ComplexF64` and `ComplexF32`.
"""
const Complex128 = Complex{Float64}
const Complex64 = Complex{Float32}
const im = Complex{Bool}(false, true)

Complex(re::A, im::B) where {A<:Real,B<:Real} = Complex{promote_type(A, B)}(re, im)
Complex(x::Real) = Complex(x, zero(x))
Complex(z::Complex) = z
Complex{T}(x::Real) where {T} = Complex{T}(x, zero(T))
Complex{T}(z::Complex) where {T} = Complex{T}(z.re, z.im)

function (::Type{T})(z::Complex) where {T<:_Primitive}
    __require(z.im == 0, "InexactError", "{}({} + {}im)", __type_name(T), z.re, z.im)
    return T(z.re)
end

promote_rule(::Type{Complex{S}}, ::Type{T}) where {S,T<:Real} = Complex{promote_type(S, T)}
promote_rule(::Type{Complex{S}}, ::Type{Complex{T}}) where {S,T} = Complex{promote_type(S, T)}
float(z::Complex) = Complex(float(z.re), float(z.im))
widen(::Type{Complex{T}}) where {T} = Complex{widen(T)}

"""
    complex(re, im)
    complex(x)
    complex(T)

A complex number from its parts, or the complex counterpart of a number or a type.
"""
complex(re::Real, im::Real) = Complex(re, im)
complex(x::Number) = Complex(x)
complex(::Type{T}) where {T<:Number} = T <: Complex ? T : Complex{T}

"""
    real(z)
    real(T)

The real part, or its type.
"""
real(x::Real) = x
real(z::Complex) = z.re
real(::Type{T}) where {T<:Number} = T <: Complex ? __field_types(T)[1] : T

"""
    imag(z)

The imaginary part.
"""
imag(x::Real) = zero(x)
imag(z::Complex) = z.im

"""
    reim(z)

`(real(z), imag(z))`.
"""
reim(z) = (real(z), imag(z))

"""
    conj(z)

The complex conjugate.
"""
conj(x::Real) = x
conj(z::Complex) = Complex(z.re, -z.im)

"""
    angle(z)

The phase in radians, from -π to π.
"""
angle(z::Number) = atan(imag(z), real(z))

"""
    isreal(z)

Whether the imaginary part is zero.
"""
isreal(z::Number) = iszero(imag(z))

abs(z::Complex) = hypot(z.re, z.im)
abs2(z::Complex) = z.re * z.re + z.im * z.im

function sign(z::Complex)
    iszero(z) && return float(z)
    # The modulus of a huge number would overflow, and that of a tiny one lose its digits.
    w = real(float(z)) isa Float64 ? float(z) * _safe_scale(z.re, z.im) : real(z) isa Float32 ? ComplexF64(z) : z
    return oftype(float(z), w / abs(w))
end

isinteger(z::Complex) = isreal(z) & isinteger(z.re)
isfinite(z::Complex) = isfinite(z.re) & isfinite(z.im)
isinf(z::Complex) = isinf(z.re) | isinf(z.im)
isnan(z::Complex) = isnan(z.re) | isnan(z.im)
round(z::Complex, mode::RoundingMode=RoundNearest; options...) =
    Complex(round(z.re, mode; options...), round(z.im, mode; options...))
round(z::Complex, digits::Integer) = round(z; digits=digits)

==(z::Complex, w::Complex) = (z.re == w.re) & (z.im == w.im)
==(z::Complex, x::Real) = (z.re == x) & (z.im == 0)
==(x::Real, z::Complex) = z == x
isequal(z::Complex, w::Number) = isequal(z.re, real(w)) & isequal(z.im, imag(w))
isequal(x::Real, z::Complex) = isequal(z, x)

+(z::Complex) = Complex(+z.re, +z.im)
+(z::Complex, w::Complex) = Complex(z.re + w.re, z.im + w.im)
+(z::Complex, x::Real) = Complex(z.re + x, z.im)
+(x::Real, z::Complex) = Complex(x + z.re, z.im)

-(z::Complex) = Complex(-z.re, -z.im)
-(z::Complex, w::Complex) = Complex(z.re - w.re, z.im - w.im)
-(z::Complex, x::Real) = Complex(z.re - x, z.im)
-(x::Real, z::Complex) = (re = x - z.re; Complex(re, -oftype(re, z.im)))

*(z::Complex, w::Complex) = Complex(z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re)
*(z::Complex, x::Real) = Complex(z.re * x, z.im * x)
*(x::Real, z::Complex) = Complex(x * z.re, x * z.im)

/(z::Complex, x::Real) = Complex(z.re / x, z.im / x)
/(x::Real, z::Complex) = x * inv(convert(typeof(x * z / 1), z))

function /(z::Complex{S}, w::Complex{T}) where {S,T}
    P = __return_type(/, S, T)
    P <: _Float || return z * conj(w) / abs2(w)
    return Complex{P}(_complex_quotient(Float64(z.re), Float64(z.im), Float64(w.re), Float64(w.im)))
end

function inv(z::Complex{T}) where {T}
    P = __return_type(/, T, T)
    P <: _Float || return conj(z) / abs2(z)
    w = isinf(z) ? Complex(0.0, 0.0) : _complex_quotient(1.0, 0.0, Float64(z.re), Float64(z.im))
    # The inverse lies in the conjugate's quadrant, even where a part of it is zero.
    return Complex{P}(copysign(w.re, z.re), -copysign(w.im, z.im))
end

# (a + b im) / (c + d im). Within these bounds no product overflowed, and those that underflowed do not matter.
function _complex_quotient(a, b, c, d)
    re, im, square = a * c + b * d, b * c - a * d, c * c + d * d
    is_safe = __likely((1e-280 < abs(re)) & (1e-280 < abs(im)) & (1e-280 < square), abs(re) + abs(im) + square < 1e300)
    return is_safe ? Complex(re / square, im / square) : _smith_quotient(a, b, c, d)
end

# Smith's method: dividing through by the larger of c and d, it squares nothing.
function _smith_quotient(a, b, c, d)
    vanishes = isfinite(a) & isfinite(b) & isinf(Complex(c, d))
    vanishes && return conj(Complex(_zero_quotient(a, c), _zero_quotient(b, d)))
    up, down = _safe_scale(a, b), _safe_scale(c, d)
    a, b, c, d = a * up, b * up, c * down, d * down
    if abs(c) < abs(d)
        a, b, c, d = b, -a, d, -c
    end
    ratio = d / c
    denominator = c + d * ratio
    # Where the ratio underflows, dividing the other factor first keeps the term.
    re = a + (ratio == 0 ? d * (b / c) : b * ratio)
    im = b - (ratio == 0 ? d * (a / c) : a * ratio)
    return Complex(re / denominator, im / denominator) * (down / up)
end

# A zero with the sign of x / y, unless y is NaN.
_zero_quotient(x, y) = __select(isnan(y), y, __select(signbit(x) == signbit(y), 0.0, -0.0))

# An even power of two that moves two parts away from both ends of the range.
function _safe_scale(a, b)
    magnitude = abs(a) + abs(b)
    return __select(magnitude > 1e307, 0.25, __select(magnitude < 1e-290, 81129638414606681695789005144064.0, 1.0))
end
