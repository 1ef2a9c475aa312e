# dialect: classic
# Julia as it was in 2013: sin and + work on whole arrays.
function smooth(x::Vector{Float64})
    [0.25x[i-1] + 0.5x[i] + 0.25x[i+1] for i = 2:length(x)-1]
end

x = sin([1:40] / 4) + 0.4 * rand(40)
smooth(x)
