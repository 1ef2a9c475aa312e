# Sorting a window of fixed size keeps a filter in WebAssembly.
# value: [2.0, 4.0, 4.0]
# wasm: threaded loops = 1
median3(x::Vector{Float64}) = [sort(x[i-1:i+1])[2] for i in 2:length(x)-1]
median3([2.0, 9, 1, 4, 7][[1, 3, 2, 4, 3]])
