# A nest over short columns has copies for their likely sizes.
# value: [14.0, 77.0]
# js: "a copy for columns of 3"
# wasm: "a copy for columns of 3"
function f!(y::Vector{Float64}, p::Matrix{Float64})
    for j in axes(p, 2)
        y[j] = sum(abs2, p[:, j])
    end
    y
end
f!(zeros(2), [1.0 4.0; 2.0 5.0; 3.0 6.0])
