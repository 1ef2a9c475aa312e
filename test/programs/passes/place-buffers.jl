# A temporary takes scratch space, so a warm call allocates nothing.
# value: 5.0
# js: allocations = 0; temporaries = 1
function f(x::Vector{Float64}, k::Int)
    sums = cumsum(x)
    sums[k] - sums[1]
end
f([1.0, 2.0, 3.0], 3)
