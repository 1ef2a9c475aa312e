# dialect: modern
# The Plots package, as Julia scripts use it.
using Plots, Random
Random.seed!(1)

walk(steps::Vector{Float64}) = cumsum(steps)

paths = plot([walk(randn(400)) for _ in 1:8]; legend = false, xlabel = "step", title = "Random walks")
ends = histogram([walk(randn(400))[end] for _ in 1:5000]; normalize = :pdf, label = "after 400 steps")
plot!(ends, x -> exp(-x^2 / 800) / sqrt(800π); linewidth = 2, label = "normal")
plot(paths, ends; layout = (2, 1), size = (600, 560))
