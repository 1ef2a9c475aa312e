# dialect: modern
# value: true
struct Dual <: Real
    value::Float64
    slope::Float64
end
Dual(x::Real) = Dual(x, 0)
Base.promote_rule(::Type{Dual}, ::Type{<:Real}) = Dual
Base.:+(a::Dual, b::Dual) = Dual(a.value + b.value, a.slope + b.slope)
Base.:*(a::Dual, b::Dual) = Dual(a.value * b.value, a.value * b.slope + a.slope * b.value)
Base.:<(a::Dual, b::Dual) = a.value < b.value
x = Dual(2, 1)
@assert (3x^4 + 2x + 1).slope == 98
@assert x > 1 && max(x, 5).slope == 0 && one(x) == Dual(1, 0)
true
