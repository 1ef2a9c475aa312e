# A mutable struct that never leaves its function is not made.
# value: 6.0
# js: allocations = 0
mutable struct Total
    value::Float64
end
function f(x::Vector{Float64})
    total = Total(0.0)
    for v in x
        total.value += v
    end
    total.value
end
f([1.0, 2.0, 3.0])
