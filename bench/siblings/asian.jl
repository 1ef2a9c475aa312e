# dialect: modern
# Prices an Asian call option by random walks, with normal draws from a linear congruential generator by Box–Muller.
export asian

mutable struct Lcg
    state::UInt32
end

function uniform!(rng::Lcg)
    rng.state = rng.state * 0x0019660d + 0x3c6ef35f
    return (rng.state + 0.5) / 2^32
end

normal!(rng) = sqrt(-2 * log(uniform!(rng))) * cos(2π * uniform!(rng))

function asian(seed::Int, spot::Float64, strike::Float64, rate::Float64, σ::Float64, paths::Int, steps::Int)
    rng = Lcg(seed)
    dt = 1 / steps
    payoffs = zeros(paths)
    for p in 1:paths
        shocks = [normal!(rng) for _ in 1:steps]
        prices = spot .* exp.(cumsum((rate - σ^2 / 2) * dt .+ σ * sqrt(dt) .* shocks))
        payoffs[p] = max(sum(prices) / steps - strike, 0)
    end
    return exp(-rate) * sum(payoffs) / paths
end
