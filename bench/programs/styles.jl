# Two stencils, each written in three ways. All should run at one speed.
export smooth_comprehension, smooth_slices, smooth_loop, heat_comprehension!, heat_slices!, heat_loop!

smooth_comprehension(x::Vector{Float64}) = [0.25*x[i-1] + 0.5*x[i] + 0.25*x[i+1] for i = 2:length(x)-1]

smooth_slices(x::Vector{Float64}) = 0.25*x[1:end-2] + 0.5*x[2:end-1] + 0.25*x[3:end]

function smooth_loop(x::Vector{Float64})
    y = zeros(length(x) - 2)
    for i = 2:length(x)-1
        y[i-1] = 0.25*x[i-1] + 0.5*x[i] + 0.25*x[i+1]
    end
    return y
end

function heat_comprehension!(next::Matrix{Float64}, u::Matrix{Float64})
    m, n = size(u)
    next[2:m-1, 2:n-1] = [u[i, j] + 0.1 * (u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1] - 4 * u[i, j])
                          for i = 2:m-1, j = 2:n-1]
    return nothing
end

function heat_slices!(next::Matrix{Float64}, u::Matrix{Float64})
    next[2:end-1, 2:end-1] = u[2:end-1, 2:end-1] + 0.1 * (u[1:end-2, 2:end-1] + u[3:end, 2:end-1] +
                             u[2:end-1, 1:end-2] + u[2:end-1, 3:end] - 4 * u[2:end-1, 2:end-1])
    return nothing
end

function heat_loop!(next::Matrix{Float64}, u::Matrix{Float64})
    m, n = size(u)
    for j = 2:n-1, i = 2:m-1
        next[i, j] = u[i, j] + 0.1 * (u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1] - 4 * u[i, j])
    end
    return nothing
end
