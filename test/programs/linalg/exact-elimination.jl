# dialect: modern
# value: true
H = [1 // (i + j - 1) for i in 1:3, j in 1:3]
@assert det(H) === 1 // 2160 && inv(H) == [9 -36 30; -36 192 -180; 30 -180 180]

struct Dual{T<:Real} <: Real
    value::T
    slope::T
end
Dual{T}(x::Real) where {T} = Dual{T}(x, 0)
Base.promote_rule(::Type{Dual{T}}, ::Type{S}) where {T,S<:Real} = Dual{promote_type(T, S)}
Base.:+(a::Dual, b::Dual) = Dual(a.value + b.value, a.slope + b.slope)
Base.:-(a::Dual) = Dual(-a.value, -a.slope)
Base.:-(a::Dual, b::Dual) = a + -b
Base.:*(a::Dual, b::Dual) = Dual(a.value * b.value, a.slope * b.value + a.value * b.slope)
Base.:/(a::Dual, b::Dual) = Dual(a.value / b.value, (a.slope * b.value - a.value * b.slope) / b.value^2)
Base.:<(a::Dual, b::Dual) = a.value < b.value
Base.:(==)(a::Dual, b::Dual) = a.value == b.value

x = Dual(2.0, 1.0)
@assert promote_type(typeof(x), typeof(x)) == Dual{Float64}
# x² - 2 has the slope 2x.
det([x 1; 2 x]).slope ≈ 4 && ([x 0; 0 1] \ [1, 1])[1].slope == -1 / 4
