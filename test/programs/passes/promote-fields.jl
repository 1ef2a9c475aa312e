# The field of an argument stays in a local while a loop runs.
# value: 7.0
# js: "fields kept in locals"
mutable struct Total
    value::Float64
end
function f!(total::Total, x::Vector{Float64})
    for v in x
        total.value += v
    end
    total.value
end
f!(Total(1.0), [1.0, 2.0, 3.0])
