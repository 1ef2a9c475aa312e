# dialect: modern

"The slope and intercept of the least-squares line through the points."
function trend(x::Vector{Float64}, y::Vector{Float64})
    mx, my = sum(x) / length(x), sum(y) / length(y)
    slope = sum((x .- mx) .* (y .- my)) / sum((x .- mx) .^ 2)
    return slope, my - slope * mx
end
