# dialect: modern
# Forward-mode automatic differentiation, and BFGS on Rosenbrock's valley, whose floor is at (1, 1).
using LinearAlgebra, Printf
import Base: +, -, *, /, sin, exp, convert, promote_rule

struct Dual{T<:Real} <: Number
    value::T
    slope::T
end

convert(::Type{Dual{T}}, x::Real) where {T} = Dual{T}(x, zero(T))
promote_rule(::Type{Dual{T}}, ::Type{<:Real}) where {T} = Dual{T}
a::Dual + b::Dual = Dual(a.value + b.value, a.slope + b.slope)
a::Dual - b::Dual = Dual(a.value - b.value, a.slope - b.slope)
*(a::Dual, b::Dual) = Dual(a.value * b.value, a.slope * b.value + a.value * b.slope)
/(a::Dual, b::Dual) = Dual(a.value / b.value, (a.slope * b.value - a.value * b.slope) / b.value^2)
sin(a::Dual) = Dual(sin(a.value), cos(a.value) * a.slope)
exp(a::Dual) = Dual(exp(a.value), exp(a.value) * a.slope)
Base.show(io::IO, a::Dual) = print(io, a.value, " + ", a.slope, "ε")

gradient(f, x) = [f([Dual(x[j], float(i == j)) for j in eachindex(x)]).slope for i in eachindex(x)]

function backtrack(f, x, direction, g; shrink = 0.5, c = 1e-4)
    α = 1
    while f(x + α * direction) > f(x) + c * α * (g ⋅ direction)
        α *= shrink
    end
    α
end

function bfgs(f, x0; tol = 1e-8, maxiter = 500)
    x = float.(x0)
    H = Matrix{Float64}(I, length(x), length(x))
    g = gradient(f, x)
    for iteration in 1:maxiter
        norm(g) < tol && return (; x, iteration)
        direction = -H * g
        s = backtrack(f, x, direction, g) * direction
        x += s
        y = gradient(f, x) - g
        g += y
        if y' * s > 0
            ρ = 1 / (y' * s)
            H = (I - ρ * s * y') * H * (I - ρ * y * s') + ρ * s * s'
        end
    end
    return nothing
end

rosenbrock(x) = sum(100 * (x[i+1] - x[i]^2)^2 + (1 - x[i])^2 for i in 1:length(x)-1)

println("sin(x) exp(x) / (1 + x) at 0: ", (x -> sin(x) * exp(x) / (1 + x))(Dual(0.0, 1.0)))
println("gradient at the origin: ", gradient(rosenbrock, zeros(2)))
result = bfgs(rosenbrock, [-1.2, 1])
if result === nothing
    println("no convergence")
else
    @printf("minimum at (%.5f, %.5f)\n", result.x...)
end
