# An array that is read once is never made, in whatever order it is read.
# value: [5.0, 3.0]
# js: loops = 1; temporaries = 0
# wasm: loops = 1; allocations = 0
function f(x::Vector{Float64})
    doubled = 2 .* x
    doubled[end:-1:1] .+ 1
end
f([1.0, 2.0])
