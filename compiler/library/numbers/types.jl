# The number types: their aliases and their limits.

"""
    Int
    UInt

`Int64` and `UInt64`, which are `Signed` and `Unsigned`, and so `Integer` and `Real`.
The old spellings `Uint`, `Uint8`, `Uint16`, `Uint32` and `Uint64` work too, and `FloatingPoint`
for `AbstractFloat`.
"""
const Int = Int64
const UInt = UInt64
const Uint = UInt64
const Uint8 = UInt8
const Uint16 = UInt16
const Uint32 = UInt32
const Uint64 = UInt64
const FloatingPoint = AbstractFloat

# The types that the scalar intrinsics take.
const _Float = Union{Float32,Float64}
const _Signed = Union{Int8,Int16,Int32,Int64}
const _Unsigned = Union{UInt8,UInt16,UInt32,UInt64}
const _Integer = Union{_Signed,_Unsigned}
const _IntegerOrBool = Union{_Integer,Bool}
const _Primitive = Union{_Float,_Integer,Bool}

# Promotion is built on these, so they use intrinsics where operators would read better.
function _bytes(::Type{T}) where {T}
    __subtype(T, Union{Int64,UInt64,Float64}) && return 8
    __subtype(T, Union{Int32,UInt32,Float32}) && return 4
    return __subtype(T, Union{Int16,UInt16}) ? 2 : 1
end

_bits(::Type{T}) where {T} = __mul(8, _bytes(T))
_is_narrow(::Type{T}) where {T} = __subtype(T, Int64) && __not(__is_wide(T))
_is_bigint(::Type{T}) where {T} = __subtype(T, UInt64) || __is_wide(T)

"""
    zero(x)
    zero(T)

The additive identity of a value's type, or of a type.
"""
zero(::Type{T}) where {T<:Number} = convert(T, 0)
zero(x::T) where {T<:Number} = zero(T)

"""
    one(x)
    one(T)

The multiplicative identity of a value's type, or of a type.
"""
one(::Type{T}) where {T<:Number} = convert(T, 1)
one(x::T) where {T<:Number} = one(T)

"""
    oneunit(x)

The same as `one`. For a `CartesianIndex`, the index with 1 in every dimension.
"""
oneunit(x) = one(x)

"""
    typemin(T)

The lowest value of a real type. For `Int` it is in the wide form.
"""
typemin(::Type{T}) where {T<:_Float} = __convert(T, -Inf)
typemin(::Type{T}) where {T<:Union{_Unsigned,Bool}} = __convert(T, 0)
typemin(::Type{T}) where {T<:_Signed} = __shl(__convert(_is_narrow(T) ? _Wide : T, 1), __sub(_bits(T), 1))
typemin(x::T) where {T<:Real} = typemin(T)

"""
    typemax(T)

The highest value of a real type. For `Int` it is in the wide form.

```julia
julia> typemax(Int)
9223372036854775807
```
"""
typemax(::Type{T}) where {T<:_Float} = __convert(T, Inf)
typemax(::Type{T}) where {T<:_IntegerOrBool} = __not(typemin(T))
typemax(x::T) where {T<:Real} = typemax(T)

"""
    widen(x)
    widen(T)

The value in the next larger type, or that type. Nothing is wider than 64 bits.
"""
function widen(::Type{T}) where {T<:_Primitive}
    _bytes(T) == 8 && __compile_error("no number type is wider than 64 bits", "compute in Float64, or in the type itself")
    T <: Float32 && return Float64
    T <: Bool && return Int
    wider = _bytes(T) == 1 ? Int16 : _bytes(T) == 2 ? Int32 : _Wide
    return T <: Unsigned ? unsigned(wider) : wider
end
widen(x::T) where {T<:Number} = convert(widen(T), x)

"""
    unsigned(x)
    unsigned(T)

The same bits as an unsigned integer, or that type.
"""
unsigned(::Type{T}) where {T<:_IntegerOrBool} =
    T <: Union{Int64,UInt64,Bool} ? UInt64 : _bytes(T) == 4 ? UInt32 : _bytes(T) == 2 ? UInt16 : UInt8
unsigned(x::T) where {T<:_IntegerOrBool} = __convert(unsigned(T), x)

"""
    signed(x)
    signed(T)

The same bits as a signed integer, or that type.
"""
signed(::Type{T}) where {T<:_IntegerOrBool} =
    T <: Signed ? T : T <: Bool ? Int : T <: UInt64 ? _Wide : T <: UInt32 ? Int32 : T <: UInt16 ? Int16 : Int8
signed(x::T) where {T<:_IntegerOrBool} = __convert(signed(T), x)
