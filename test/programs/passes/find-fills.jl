# A loop that sets every element to a constant is one operation.
# value: [7.0, 7.0]
# js: loops = 0; fills = 1
function f!(x::Vector{Float64})
    for i in eachindex(x)
        x[i] = 7.0
    end
    x
end
f!(zeros(2))
