# dialect: modern
# Runge-Kutta methods, with fixed and with adaptive steps, on two systems that have a known invariant.
using LinearAlgebra, Printf

abstract type Method end
struct Euler <: Method end
struct Heun <: Method end
struct RK4 <: Method end

advance(::Euler, f, t, y, h) = y + h * f(t, y)
function advance(::Heun, f, t, y, h)
    k = f(t, y)
    y + h / 2 * (k + f(t + h, y + h * k))
end
function advance(::RK4, f, t, y, h)
    k1 = f(t, y)
    k2 = f(t + h / 2, y + h / 2 * k1)
    k3 = f(t + h / 2, y + h / 2 * k2)
    k4 = f(t + h, y + h * k3)
    y + h / 6 * (k1 + 2k2 + 2k3 + k4)
end

function integrate(method::Method, f, y0, (t0, t1); steps = 100)
    ts = range(t0, t1; length = steps + 1)
    ys = [y0]
    for t in ts[1:end-1]
        push!(ys, advance(method, f, t, ys[end], step(ts)))
    end
    return (t = ts, y = ys)
end

"Compares one step with two half steps to choose the next step."
function adaptive(f, y, tspan; tol = 1e-10)
    t, tend = tspan
    h = (tend - t) / 100
    while t < tend
        h = min(h, tend - t)
        coarse = advance(RK4(), f, t, y, h)
        fine = advance(RK4(), f, t + h / 2, advance(RK4(), f, t, y, h / 2), h / 2)
        error = norm(fine - coarse, Inf) / 15
        if error ≤ tol
            t += h
            y = fine
        end
        h *= clamp(0.9 * (tol / max(error, eps()))^(1 / 5), 0.2, 4)
    end
    y
end

oscillator(t, y) = [y[2], -y[1]]

for method in (Euler(), Heun(), RK4())
    e = map((100, 200)) do steps
        norm(integrate(method, oscillator, [1.0, 0.0], (0, 1); steps).y[end] - [cos(1), -sin(1)])
    end
    @printf("%-5s has order %.1f\n", nameof(typeof(method)), log2(e[1] / e[2]))
end

predators(; α = 1.5, β = 1.0, γ = 3.0, δ = 1.0) = (t, (x, y)) -> [α * x - β * x * y, δ * x * y - γ * y]
invariant((x, y)) = x - 3log(x) + y - 1.5log(y)

final = adaptive(predators(), [1.0, 1.0], (0, 10))
@printf("the Lotka-Volterra invariant stays %.6f\n", invariant(final))
