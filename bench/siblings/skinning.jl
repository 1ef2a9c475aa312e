# dialect: modern
# Linear-blend skinning: each vertex follows two bones, each a 3×4 matrix. Columns are x, y, z.
export skin!

function skin!(out::Matrix{Float32}, rest::Matrix{Float32}, bones::Array{Float32,3}, joints::Matrix{Int32}, weights::Matrix{Float32})
    for v in axes(rest, 2)
        p = rest[:, v]
        q = zeros(Float32, 3)
        for k in axes(joints, 1)
            b = joints[k, v]
            q += weights[k, v] * (bones[:, 1:3, b] * p + bones[:, 4, b])
        end
        out[:, v] = q
    end
    return nothing
end
