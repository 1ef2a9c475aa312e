# In JavaScript a light loop does several iterations at a time.
# value: [2.0, 4.0, 6.0, 8.0, 10.0]
# js: unrolled loops = 1
# ran: JavaScript
f(x::Vector{Float64}) = 2 .* x
f([1.0, 2.0, 3.0, 4.0, 5.0])
