# dialect: modern
# In a tuple of vectors, the first is the horizontal axis.
function lorenz(n::Int, dt::Float64)
    xs, zs = zeros(n), zeros(n)
    p = (1.0, 1.0, 20.0)
    for i in 1:n
        x, y, z = p
        velocity = (10(y - x), x * (28 - z) - y, x * y - 8z / 3)
        p = p .+ dt .* velocity
        xs[i], zs[i] = x, z
    end
    return xs, zs
end

x, z = lorenz(15_000, 0.002)
(; x, z)
