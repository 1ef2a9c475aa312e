# An element that was just written is not read again.
# value: [4.0, 16.0]
# wasm: loads = 1
function f!(x::Vector{Float64}, y::Vector{Float64})
    for i in eachindex(x)
        y[i] = 2x[i]
        x[i] = y[i] * y[i]
    end
    x
end
f!([1.0, 2.0], zeros(2))
