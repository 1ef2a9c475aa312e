# JavaScript tests the subscripts before it enters a region, which then needs no second copy.
# value: [2.0, 3.0]
# wasm: checks = 0; fallbacks = 0
function f!(y::Vector{Float64}, x::Vector{Float64}, k::Int)
    for i in eachindex(y)
        y[i] = sqrt(abs(x[i+k]))
    end
    y
end
f!(zeros(2), [1.0, 4.0, 9.0], 1)
