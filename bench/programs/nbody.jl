# One step of a gravitational system, one body a column. Every slice here is a would-be temporary.
export advance!

function advance!(x::Matrix{Float64}, v::Matrix{Float64}, m::Vector{Float64}, dt::Float64)
    for i = 1:length(m), j = i+1:length(m)
        d = x[:, i] - x[:, j]
        pull = dt / sum(d .* d)^1.5
        v[:, i] -= d * (m[j] * pull)
        v[:, j] += d * (m[i] * pull)
    end
    x[:, :] = x + dt * v
    return nothing
end
