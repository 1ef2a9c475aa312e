# A nest over whole columns is one loop.
# value: [1.0 2.0; 3.0 4.0]
# wasm: "collapsed into one loop"
function f!(A::Matrix{Float64})
    for j in axes(A, 2), i in axes(A, 1)
        A[i, j] = sqrt(abs(A[i, j]))
    end
    A
end
f!([1.0 4.0; 9.0 16.0])
