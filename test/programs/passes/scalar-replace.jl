# An element that a loop adds to is stored once, after the loop.
# value: [7.0]
# js: loops = 1; stores = 0
function f!(y::Vector{Float64}, x::Vector{Float64}, k::Int)
    for i in eachindex(x)
        y[k] += x[i]
    end
    y
end
f!([1.0], [1.0, 2.0, 3.0], 1)
