# dialect: modern
# Descriptive statistics, a straight-line fit and a bootstrap, on the first of Anscombe's four data sets.
using Statistics, LinearAlgebra, Random, Printf

x = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5]
y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68]

function describe(name, v)
    lo, hi = extrema(v)
    q1, q3 = quantile(v, [0.25, 0.75])
    println(rpad(name, 3), "mean ", round(mean(v); digits = 2), ", variance ", round(var(v); digits = 2),
        ", median ", median(v), ", range $lo to $hi, IQR $(round(q3 - q1; sigdigits = 3))")
end

struct Fit
    β::Vector{Float64}
    se::Vector{Float64}
    r²::Float64
end

function Fit(x::AbstractVector, y::AbstractVector)
    X = [ones(length(x)) x]
    β = X \ y
    residuals = y - X * β
    σ² = sum(residuals .^ 2) / (size(X, 1) - size(X, 2))
    Fit(β, sqrt.(diag(σ² * inv(X'X))), 1 - sum(abs2, residuals) / sum(abs2, y .- mean(y)))
end

(fit::Fit)(x) = fit.β[1] + fit.β[2] * x

function bootstrap(statistic, n; draws = 2000, level = 0.95)
    values = Float64[]
    while length(values) < draws
        value = statistic(rand(1:n, n))
        isfinite(value) && push!(values, value)
    end
    sort!(values)
    tail = round(Int, draws * (1 - level) / 2)
    values[tail], values[end-tail+1]
end

describe("x", x)
describe("y", y)
fit = Fit(x, y)
@printf("y = %.2f + %.3f x, standard error of the slope %.3f\n", fit.β[1], fit.β[2], fit.se[2])
@printf("r = %.3f, r² = %.3f\n", cor(x, y), fit.r²)
println("predictions: ", round.(fit.([0, 10, 20]), digits = 1))

Random.seed!(1)
lo, hi = bootstrap(length(x)) do rows
    cov(x[rows], y[rows]) / var(x[rows])
end
println("the bootstrap interval holds the slope: ", lo < fit.β[2] < hi)
