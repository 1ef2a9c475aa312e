# After the test that a broadcast against a short vector makes, the size is that constant.
# value: [2.0 5.0; 4.0 7.0; 6.0 9.0]
# wasm: variable strides = 1
function f!(p::Matrix{Float64})
    p .+= [1.0, 2.0, 3.0]
    p
end
f!([1.0 4.0; 2.0 5.0; 3.0 6.0])
