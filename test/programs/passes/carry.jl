# A stencil loads each element once.
# value: [6.0, 9.0]
# js: "neighbours kept in locals"
f(x::Vector{Float64}) = [x[i-1] + x[i] + x[i+1] for i in 2:length(x)-1]
f([1.0, 2.0, 3.0, 4.0])
