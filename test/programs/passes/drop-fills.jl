# An array that is overwritten at once is not filled first.
# value: [2.0, 4.0]
# js: fills = 0
function f(x::Vector{Float64})
    y = ones(length(x))
    for i in eachindex(x)
        y[i] = 2x[i]
    end
    y
end
f([1.0, 2.0])
