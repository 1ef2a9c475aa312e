# dialect: modern
# x[k] changes once, in iteration k: the elements before it lose k, and those after it lose 0.
# value: ([-19.0, -1.0, 0.0, 21.0, 40.0], [-39.0, -21.0, -20.0, -19.0, 0.0], [0.0, 19.0, 20.0, 21.0, 40.0])
# wasm: SIMD loops = 1; "split at the element that it both reads and updates"
function f!(x::Vector{Float64}, k::Int)
    for i in eachindex(x)
        x[i] -= x[k]
    end
    x
end
map(k -> f!(collect(1.0:40.0), k)[[1, 19, 20, 21, 40]], (20, 40, 1))
