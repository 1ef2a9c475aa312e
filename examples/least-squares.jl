# dialect: modern
# Fits a polynomial to noisy samples by least squares.
using LinearAlgebra, Printf, Random

"The coefficients, lowest power first, of the polynomial of the given degree that lies closest to the points."
function polyfit(x::Vector{Float64}, y::Vector{Float64}, degree::Int)
    powers = [t^k for t in x, k in 0:degree]
    return powers \ y
end

Random.seed!(1)
x = collect(range(-1, 1; length = 200))
y = @. 1 - 2x + 3x^3
y .+= 0.01 .* randn(length(x))

c = polyfit(x, y, 3)
fitted = @. c[1] + c[2] * x + c[3] * x^2 + c[4] * x^3
@printf("y = %.2f %+.2f x %+.2f x^2 %+.2f x^3\n", c[1], c[2], c[3], c[4])
@printf("root mean square residual: %.3f\n", norm(fitted - y) / sqrt(length(x)))
