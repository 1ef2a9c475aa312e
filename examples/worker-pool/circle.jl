# dialect: modern

"Fills `heights` with the height of the unit circle over each `x`, and returns their sum."
function heights!(heights::Vector{Float64}, x::Vector{Float64})
    heights .= sqrt.(1 .- x .^ 2)
    return sum(heights)
end
