# dialect: modern
# The heat equation on the unit square, by explicit finite differences.
# A sine mode decays as exp(-2π²αt), and halving the spacing quarters the error.
using Printf

"Grid and material for a square plate."
Base.@kwdef struct Plate
    n::Int = 32
    α::Float64 = 0.1
    L::Float64 = 1.0
end

spacing(p::Plate) = p.L / p.n
nodes(p::Plate) = range(0, p.L, length = p.n + 1)
exact(p::Plate, x, y, t) = sin(π * x) * sin(π * y) * exp(-2π^2 * p.α * t)

function step_loops!(v, u, r)
    nx, ny = size(u)
    @inbounds for j in 2:ny-1, i in 2:nx-1
        v[i, j] = u[i, j] + r * (u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1] - 4u[i, j])
    end
    return nothing
end

@views function step_slices!(v, u, r)
    @. v[2:end-1, 2:end-1] = u[2:end-1, 2:end-1] + r * (u[1:end-2, 2:end-1] + u[3:end, 2:end-1] +
        u[2:end-1, 1:end-2] + u[2:end-1, 3:end] - 4u[2:end-1, 2:end-1])
    return nothing
end

function solve(p::Plate, T; step! = step_loops!)
    h = spacing(p)
    x = nodes(p)
    steps = ceil(Int, T / (0.2h^2 / p.α))
    r = p.α * (T / steps) / h^2
    u = exact.(Ref(p), x, x', 0.0)
    v = copy(u)
    for _ in 1:steps
        step!(v, u, r)
        u, v = v, u
    end
    return u
end

function max_error(p, T)
    x = nodes(p)
    maximum(abs, solve(p, T) - [exact(p, a, b, T) for a in x, b in x])
end

sizes = [8, 16, 32, 64]
errors = [max_error(Plate(n = n), 0.5) for n in sizes]
for (n, e) in zip(sizes, errors)
    @printf("n = %2d   error = %.3e\n", n, e)
end
orders = log2.(errors[1:end-1] ./ errors[2:end])
println("order of convergence: ", round(orders[end], digits = 1))
println("loops and slices agree: ", solve(Plate(), 0.1) == solve(Plate(), 0.1; step! = step_slices!))
