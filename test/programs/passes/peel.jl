# Clamped subscripts are plain once the edges run apart.
# value: [3.0, 5.0, 6.0]
# wasm: SIMD loops = 1; "its edges peeled off"
function f!(y::Vector{Float64}, x::Vector{Float64})
    n = length(x)
    for i in 1:n
        y[i] = x[max(i - 1, 1)] + x[min(i + 1, n)]
    end
    y
end
f!(zeros(3), [1.0, 2.0, 4.0])
