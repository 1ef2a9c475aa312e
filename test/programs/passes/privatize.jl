# Each column has a work vector of its own, so the columns can go to threads.
# value: [3.0 4.0; 1.0 2.0]
# wasm: threaded loops = 4
function f!(A::Matrix{Float64})
    m, n = size(A)
    work = zeros(m)
    for j in 1:n
        for i in 1:m
            work[i] = sqrt(abs(A[i, j]))
        end
        for i in 1:m
            A[i, j] = work[m+1-i]
        end
    end
    A
end
f!([1.0 4.0; 9.0 16.0])
