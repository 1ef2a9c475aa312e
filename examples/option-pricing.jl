# dialect: modern
# Three ways to price a European call: a closed form, a binomial tree and Monte Carlo.
using Random, Statistics, Printf

struct Option{T<:Real}
    spot::T
    strike::T
    rate::T
    σ::T
    years::T
end
Option(args::Real...) = Option(promote(args...)...)

payoff(o::Option, price) = max(price - o.strike, 0)
discount(o::Option) = exp(-o.rate * o.years)

function simpson(f, a, b; n = 2000)
    h = (b - a) / n
    h / 3 * (f(a) + f(b) + sum((isodd(i) ? 4 : 2) * f(a + i * h) for i in 1:n-1))
end

Φ(x) = 0.5 + simpson(z -> exp(-z^2 / 2), 0, x) / √(2π)

function black_scholes(o::Option)
    (; spot, strike, rate, σ, years) = o
    d₁ = (log(spot / strike) + (rate + σ^2 / 2) * years) / (σ * √years)
    d₂ = d₁ - σ * √years
    spot * Φ(d₁) - strike * discount(o) * Φ(d₂)
end

function tree(o::Option, n::Integer)
    Δt = o.years / n
    up = exp(o.σ * √Δt)
    p = (exp(o.rate * Δt) - 1 / up) / (up - 1 / up)
    values = [payoff(o, o.spot * up^(2k - n)) for k in 0:n]
    for level in n:-1:1, k in 1:level
        values[k] = p * values[k+1] + (1 - p) * values[k]
    end
    discount(o) * first(values)
end

function monte_carlo(rng::AbstractRNG, o::Option, paths)
    z = randn(rng, paths)
    drift = (o.rate - o.σ^2 / 2) * o.years
    final(z) = o.spot * exp(drift + o.σ * √o.years * z)
    samples = (payoff.(Ref(o), final.(z)) .+ payoff.(Ref(o), final.(-z))) ./ 2
    samples .*= discount(o)
    return mean(samples), std(samples) / sqrt(paths)
end

call = Option(100, 100, 0.05, 0.2, 1)
exact = black_scholes(call)
estimate, stderror = monte_carlo(MersenneTwister(42), call, 200_000)
@printf "Black-Scholes: %.4f\n" exact
@printf "binomial tree: %.2f\n" tree(call, 2000)
println("Monte Carlo is within four standard errors: ", abs(estimate - exact) < 4stderror)
