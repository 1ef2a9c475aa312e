# A while loop that only counts becomes a for loop.
# value: [2.0, 4.0, 6.0]
# js: while loops = 0
# wasm: SIMD loops = 1
function f!(x::Vector{Float64})
    i = 1
    while i <= length(x)
        x[i] *= 2
        i += 1
    end
    x
end
f!([1.0, 2.0, 3.0])
