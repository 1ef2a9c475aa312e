# π and ℯ, which take the precision of whatever they meet.

"""
    AbstractIrrational

The supertype of the types of `π` and `ℯ`.
"""
abstract type AbstractIrrational <: Real end

"""
    Irrational

The type of `pi` (also `π`) and `ℯ` (also `e`). They become `Float32` beside a `Float32`, and otherwise `Float64`.

```julia
julia> 2f0 * pi
6.2831855f0
```
"""
struct Irrational{Name} <: AbstractIrrational end

const pi = Irrational{:π}()
const π = Irrational{:π}()
const ℯ = Irrational{:ℯ}()
const e = Irrational{:ℯ}()

float(::Irrational{:π}) = 3.141592653589793
float(::Irrational{:ℯ}) = 2.718281828459045
(::Type{T})(x::Irrational) where {T<:_Primitive} = _convert_primitive(T, float(x))

"""
    promote_rule(::Type{S}, ::Type{T})

Add a method to say which type a type of your own shares with another.
"""
promote_rule(::Type{<:Irrational}, ::Type{T}) where {T<:Real} =
    T <: Float32 ? Float32 : T <: Irrational ? Float64 : promote_type(Float64, T)

-(x::Irrational) = -float(x)
abs(x::Irrational) = x
sign(::Irrational) = 1.0
zero(::Type{<:Irrational}) = false
one(::Type{<:Irrational}) = true
isinteger(::Irrational) = false

# Both constants lie just above their Float64.
==(a::Irrational, b::Real) = a === b
==(a::_Primitive, b::Irrational) = false
<(a::Irrational, b::_Primitive) = float(a) < b
<(a::_Primitive, b::Irrational) = a <= float(b)

^(x::Irrational{:π}, n::Integer) = float(x)^n
^(::Irrational{:ℯ}, x::Number) = exp(x)
_literal_pow(power, x::Irrational{:π}, n::Val) = _literal_pow(power, float(x), n)
log(::Irrational{:ℯ}) = 1
sin(::Irrational{:π}) = 0.0
tan(::Irrational{:π}) = 0.0

_shown(::Irrational{Name}, style) where {Name} = Name.name
_display(x::Irrational) = string(x, " = ", trunc(float(x); digits=13), "...")

"""
    MathConstants.golden
    MathConstants.eulergamma
    MathConstants.catalan

The golden ratio, Euler's constant and Catalan's constant, as `Float64`s.
"""
const golden = 1.618033988749895
const eulergamma = 0.5772156649015329
const catalan = 0.915965594177219
