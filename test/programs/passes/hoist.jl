# What is the same in every iteration is computed once.
# value: [5.0, 10.0]
# js: loops = 1; roots = 0
# wasm: loops = 1; roots = 0
function f!(x::Vector{Float64}, a::Float64)
    for i in eachindex(x)
        x[i] *= sqrt(abs(a))
    end
    x
end
f!([1.0, 2.0], -25.0)
