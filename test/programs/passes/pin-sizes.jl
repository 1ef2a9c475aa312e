# After the test that a broadcast against a short vector makes, the size is that constant.
# value: [2.0 5.0; 4.0 7.0; 6.0 9.0]
# js: loops = 1
function f!(p::Matrix{Float64})
    p .+= [1.0, 2.0, 3.0]
    for j in axes(p, 2), i in axes(p, 1)
        p[i, j] = abs(p[i, j])
    end
    p
end
f!([1.0 4.0; 2.0 5.0; 3.0 6.0])
