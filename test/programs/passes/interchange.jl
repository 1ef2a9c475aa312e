# A nest that goes along the rows runs down the columns.
# value: [2.0 4.0; 6.0 8.0]
# js: "interchanged into memory order"
# wasm: "interchanged into memory order"
function f!(A::Matrix{Float64})
    for i in axes(A, 1), j in axes(A, 2)
        A[i, j] *= 2
    end
    A
end
f!([1.0 2.0; 3.0 4.0])
