# dialect: modern
# A hanging cloth of point masses and springs, by semi-implicit Euler steps. Columns are x, y, z; the first row of points is pinned.
using LinearAlgebra
export cloth

struct Spring
    a::Int
    b::Int
    rest::Float64
end

function weave(points, side)
    springs = Spring[]
    link(a, b) = push!(springs, Spring(a, b, norm(points[:, a] - points[:, b])))
    for j in 1:side, i in 1:side
        p = i + side * (j - 1)
        i < side && link(p, p + 1)
        j < side && link(p, p + side)
    end
    return springs
end

function cloth(start::Matrix{Float64}, side::Int, stiffness::Float64, dt::Float64, steps::Int)
    springs = weave(start, side)
    x = copy(start)
    v = zero(x)
    force = similar(x)
    for _ in 1:steps
        force .= [0, -9.8, 0] .- 0.5 .* v
        for s in springs
            d = x[:, s.b] - x[:, s.a]
            len = norm(d)
            pull = stiffness * (len - s.rest) / len * d
            force[:, s.a] += pull
            force[:, s.b] -= pull
        end
        force[:, 1:side] .= 0
        v .+= dt .* force
        x .+= dt .* v
    end
    return x
end
