# A loop over a block whose place the outer loop works out has a SIMD form.
# value: 36.0
# wasm: SIMD loops = 1
function hadamard!(x::Vector{Float64}, levels::Int)
    for level in 0:levels-1
        half = 1 << level
        for base in 0:2half:length(x)-1, k in base+1:base+half
            x[k], x[k+half] = x[k] + x[k+half], x[k] - x[k+half]
        end
    end
    x[1]
end
hadamard!([1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0], 3)
