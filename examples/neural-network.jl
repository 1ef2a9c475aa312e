# dialect: modern
# A small neural network learns exclusive or. Finite differences check its back-propagation.
using Random, Statistics

mutable struct Dense{F}
    W::Matrix{Float64}
    b::Vector{Float64}
    σ::F
end
Dense((inputs, outputs)::Pair, σ) = Dense(randn(outputs, inputs) / √inputs, zeros(outputs), σ)
(layer::Dense)(x) = layer.σ.(layer.W * x .+ layer.b)

sigmoid(z) = 1 / (1 + exp(-z))
slope(::typeof(sigmoid), a) = a * (1 - a)
slope(::typeof(tanh), a) = 1 - a^2

predict(layers, x) = foldl((a, layer) -> layer(a), layers; init = x)
loss(layers, x, y) = mean((predict(layers, x) .- y) .^ 2)

function gradients(layers, x, y)
    activations = [x]
    for layer in layers
        push!(activations, layer(activations[end]))
    end
    δ = 2 .* (activations[end] .- y) ./ length(y)
    result = []
    for (k, layer) in Iterators.reverse(collect(enumerate(layers)))
        δ = δ .* slope.(layer.σ, activations[k+1])
        pushfirst!(result, (W = δ * activations[k]', b = vec(sum(δ, dims = 2))))
        δ = layer.W' * δ
    end
    result
end

function train!(layers, x, y; epochs = 3000, η = 1.0)
    for epoch in 1:epochs
        for (layer, ∇) in zip(layers, gradients(layers, x, y))
            layer.W .-= η .* ∇.W
            layer.b .-= η .* ∇.b
        end
    end
end

function numerical_gradient(f, W; h = 1e-6)
    map(CartesianIndices(W)) do index
        saved = W[index]
        W[index] = saved + h
        above = f()
        W[index] = saved - h
        below = f()
        W[index] = saved
        (above - below) / 2h
    end
end

Random.seed!(7)
x = Float64[0 0 1 1; 0 1 0 1]
y = Float64[0 1 1 0]
layers = [Dense(2 => 8, tanh), Dense(8 => 1, sigmoid)]

numerical = numerical_gradient(() -> loss(layers, x, y), layers[1].W)
println("gradients agree: ", isapprox(gradients(layers, x, y)[1].W, numerical; atol = 1e-7))
train!(layers, x, y)
println("outputs: ", round.(Int, predict(layers, x)))
println("loss below 0.001: ", loss(layers, x, y) < 1e-3)
