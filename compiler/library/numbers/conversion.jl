# Conversion between types. It keeps the value or throws; `x % T` and `reinterpret` keep the bits instead.

"""
    convert(T, x)

`x` as a value of type `T`. A number that `T` cannot hold is an `InexactError`; floats round.

```julia
julia> convert(Int, 3.0)
3
```
"""
convert(::Type{T}, x) where {T} = __isa(x, T) ? x : _cannot_convert(T, x)

function convert(::Type{T}, x::Number) where {T}
    if __is_concrete(T) && __subtype(T, _Primitive) && __isa(x, _Primitive)
        return _convert_primitive(T, x)
    elseif __is_concrete(T) && __subtype(T, Union{Complex,Rational})
        return T(x)  # Even when `x isa T`, since its parts may be the other form of Int64.
    elseif __isa(x, T)
        return x
    elseif __is_concrete(T)
        return __subtype(T, Number) ? T(x) : _cannot_convert(T, x)
    else
        return _convert_abstract(T, x)
    end
end

# To an abstract type or a union, such as `AbstractFloat` or `Union{Nothing,Float64}`: its most usual member.
function _convert_abstract(::Type{T}, x) where {T}
    __isa(x, Complex) && __isa(x.re, T) && return convert(__typeof(x.re), x)
    __subtype(Float64, T) && return Float64(x)
    __subtype(Float32, T) && return Float32(x)
    __subtype(Int, T) && return Int(x)
    __subtype(UInt, T) && return UInt(x)
    __subtype(Complex, T) && return Complex(x)
    __subtype(ComplexF64, T) && return ComplexF64(x)
    __subtype(Rational, T) && return Rational(x)
    return __subtype(T, Number) && __is_user_type(T) ? T(x) : _cannot_convert(T, x)
end

function _cannot_convert(T, x)
    cause = __concat(__concat("cannot convert a value of type ", __type_name(__typeof(x))), __concat(" to ", __type_name(T)))
    __compile_error(cause, "give the destination a type that holds this value, or convert it yourself")
end

function _convert_primitive(::Type{T}, x::S) where {T,S}
    if __subtype(T, _Float) || __subtype(S, Bool)
        return __convert(T, x)
    elseif __subtype(S, _Float)
        __require(__eq(__trunc(x), x), "InexactError", "{}({})", __type_name(T), x)
        return _whole_to_integer(T, x)
    elseif __subtype(T, Bool)
        __require((x == 0) | (x == 1), "InexactError", "Bool({})", x)
        return x == 1
    elseif _is_narrow(T) && _is_bigint(S)
        __require(x <= typemax(T), "InexactError", "Int64({})", x)
        _require_narrow((-9007199254740991 <= x) & (x <= 9007199254740991), x)
        return __convert(T, x)
    else
        y = __convert(T, x)
        _holds(T, S) || __require(y == x, "InexactError", "{}({})", __type_name(T), x)
        return y
    end
end

# Whether the integer type `T` has every value of the integer type `S`.
function _holds(::Type{T}, ::Type{S}) where {T,S}
    (__same(S, T) || __subtype(S, Bool)) && return true
    return __lt(_bytes(S), _bytes(T)) && (__subtype(T, Signed) || __subtype(S, Unsigned))
end

# A float without a fraction, which may yet be too large or NaN.
function _whole_to_integer(::Type{T}, x::F) where {T,F}
    # One past the highest value is a power of two, so `F` has it exactly.
    past = __convert(F, __add(__convert(Float64, typemax(T)), 1.0))
    if _is_narrow(T)
        __require(__lt(__abs(x), past), "InexactError", "Int64({})", x)
        _require_narrow(__lt(__abs(x), __convert(F, 9007199254740992.0)), x)
    else
        __require(__and(__le(__convert(F, typemin(T)), x), __lt(x, past)), "InexactError", "{}({})", __type_name(T), x)
    end
    return __convert(T, x)
end

_require_narrow(fits, x) =
    __require(fits, "OverflowError", "{} is past ±(2^53 - 1), the range of Int; compile with int64: \"wide\" (--int64 wide) for all 64 bits", x)

(::Type{T})(x::_Primitive) where {T<:_Primitive} = _convert_primitive(T, x)

AbstractFloat(x::Real) = float(x)
Integer(x::Real) = convert(Integer, x)
Signed(x::Real) = x isa _Unsigned ? convert(signed(typeof(x)), x) : convert(Signed, x)
Unsigned(x::Real) = x isa _Signed ? convert(unsigned(typeof(x)), x) : convert(Unsigned, x)
Real(x::Number) = convert(Real, x)

"""
    oftype(x, y)

`y` converted to the type of `x`.
"""
oftype(x::T, y) where {T} = convert(T, y)

"""
    float(x)
    float(T)

The number as a float, or the type that it would take.

```julia
julia> float(3)
3.0
```
"""
float(x::AbstractFloat) = x
float(x::_IntegerOrBool) = __convert(Float64, x)
float(x::Real) = Float64(x)
float(::Type{T}) where {T<:Number} = __is_concrete(T) ? __return_type(float, T) : Float64

"""
    reinterpret(T, x)

The bits of the number `x` as a number of type `T`, of the same size.

```julia
julia> reinterpret(Int32, 1f0)
1065353216
```
"""
function reinterpret(::Type{T}, x::S) where {T<:_Primitive,S<:_Primitive}
    _bytes(T) == _bytes(S) || __compile_error("reinterpret needs two types of one size", "use convert to keep the value instead of the bits")
    R = _is_narrow(T) ? _Wide : T
    bits = _is_narrow(S) ? __convert(_Wide, x) : x
    T <: Bool && return x % Bool
    return (T <: _Float) == (S <: _Float) ? __convert(R, bits) : __bitcast(R, bits)
end

"""
    int(x)

The old spelling of a conversion, which rounds a float to the nearest integer, ties away from zero. So do `int8` to
`int64`, `uint`, `uint8` to `uint64`, `bool`, `float32` and `float64`.

```julia
julia> int(2.5)
3
```
"""
int(x) = _old_conversion(Int, x)
int8(x) = _old_conversion(Int8, x)

"""
    int16(x)
    int32(x)
    uint16(x)
    uint32(x)

Old conversions, like `int`.
"""
int16(x) = _old_conversion(Int16, x)
int32(x) = _old_conversion(Int32, x)
int64(x) = _old_conversion(Int64, x)
uint(x) = _old_conversion(UInt, x)
uint8(x) = _old_conversion(UInt8, x)
uint16(x) = _old_conversion(UInt16, x)
uint32(x) = _old_conversion(UInt32, x)
uint64(x) = _old_conversion(UInt64, x)
bool(x) = _old_conversion(Bool, x)
float32(x) = _old_conversion(Float32, x)
float64(x) = _old_conversion(Float64, x)

function _old_conversion(::Type{T}, x) where {T}
    x isa AbstractArray && return broadcast(element -> _old_conversion(T, element), x)
    x isa AbstractString && return parse(T, x)
    T <: Bool && return x != 0
    return T <: Integer && x isa Real ? round(T, x, RoundNearestTiesAway) : T(x)
end
