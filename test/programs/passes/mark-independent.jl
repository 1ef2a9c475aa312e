# The columns of a nest of ordered sums are known to be independent.
# value: [4.0, 6.0]
# js: independent loops = 1
function f!(y::Vector{Float64}, A::Matrix{Float64})
    for j in axes(A, 2)
        total = 0.0
        for i in axes(A, 1)
            total += A[i, j]
        end
        y[j] = total
    end
    y
end
f!(zeros(2), [1.0 2.0; 3.0 4.0])
