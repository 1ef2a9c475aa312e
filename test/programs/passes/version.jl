# One test before a loop stands for the checks inside it.
# value: [2.0, 3.0]
# js: loops = 1; checks = 0
function f!(y::Vector{Float64}, x::Vector{Float64}, k::Int)
    for i in eachindex(y)
        y[i] = x[i+k]
    end
    y
end
f!(zeros(2), [1.0, 2.0, 3.0], 1)
