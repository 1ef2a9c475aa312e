# The loops of a very long function move into functions of their own.
# value: [1.0, 1.0]
# js: calls = 10
function f!(x::Vector{Float64}, y::Vector{Float64})
    x .= x .* y .+ y ./ (1 .+ x .^ 2) .- 0.5
    y .= y .* x .+ x ./ (1 .+ y .^ 2) .- 0.5
    x .= x .* y .+ y ./ (1 .+ x .^ 2) .- 0.5
    y .= y .* x .+ x ./ (1 .+ y .^ 2) .- 0.5
    x .= x .* y .+ y ./ (1 .+ x .^ 2) .- 0.5
    y .= y .* x .+ x ./ (1 .+ y .^ 2) .- 0.5
    x .= x .* y .+ y ./ (1 .+ x .^ 2) .- 0.5
    y .= y .* x .+ x ./ (1 .+ y .^ 2) .- 0.5
    x .= x .* y .+ y ./ (1 .+ x .^ 2) .- 0.5
    y .= y .* x .+ x ./ (1 .+ y .^ 2) .- 0.5
    x
end
f!(ones(2), ones(2))
