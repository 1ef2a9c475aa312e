# dialect: modern
# Five slices and their sum fuse into one loop nest.
function diffuse!(new::Matrix{Float64}, u::Matrix{Float64})
    new[2:end-1, 2:end-1] .= 0.2 .* (
        u[2:end-1, 2:end-1] .+
        u[1:end-2, 2:end-1] .+ u[3:end, 2:end-1] .+
        u[2:end-1, 1:end-2] .+ u[2:end-1, 3:end])
    return nothing
end

u = zeros(120, 160)
u[30:50, 35:75] .= 1
u[65:95, 100:120] .= -1
v = copy(u)
for step in 1:75
    diffuse!(v, u)
    diffuse!(u, v)
end
println("heat in all: ", round(Int, sum(u)))
u
