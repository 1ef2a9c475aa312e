# A loop over a block whose place the outer loop works out has a SIMD form.
# value: 36.0
# wasm: SIMD loops = 1
function f(x::Vector{Float64}, half::Int)
    for base in 0:2half:length(x)-1, k in base+1:base+half
        x[k], x[k+half] = x[k] + x[k+half], x[k] - x[k+half]
    end
    x[1] + x[2] + x[5] + x[6]
end
f([1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0], 2)
