# dialect: modern
# Solves a symmetric, positive definite system by a Cholesky factorisation and two substitutions, written out.
using LinearAlgebra
export cholsolve

function factor(A)
    n = size(A, 1)
    L = zeros(n, n)
    for j in 1:n
        L[j, j] = sqrt(A[j, j] - sum(L[j, 1:j-1] .^ 2))
        for i in j+1:n
            s = A[i, j]
            for k in 1:j-1
                s -= L[i, k] * L[j, k]
            end
            L[i, j] = s / L[j, j]
        end
    end
    return L
end

function cholsolve(A::Matrix{Float64}, b::Vector{Float64})
    L = factor(A)
    n = length(b)
    x = copy(b)
    for i in 1:n
        x[i] = (x[i] - dot(L[i, 1:i-1], x[1:i-1])) / L[i, i]
    end
    for i in n:-1:1
        x[i] = (x[i] - dot(L[i+1:n, i], x[i+1:n])) / L[i, i]
    end
    return x
end
