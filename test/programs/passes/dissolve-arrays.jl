# dialect: modern
# A small vector that each iteration replaces lives in variables.
# value: [6.0, 15.0, 24.0]
# js: temporaries = 0
function f!(out::Vector{Float64}, p::Matrix{Float64})
    q = zeros(3)
    for k in 1:size(p, 2)
        q = q + p[1:3, k]
    end
    out[1], out[2], out[3] = q[1], q[2], q[3]
    out
end
f!(zeros(3), [1.0 2 3; 4 5 6; 7 8 9])
