# dialect: modern
# Three statements, one loop: no array is made but the result.
function ring(t::Vector{Float64}, decay::Float64)
    envelope = exp.(-decay .* t)
    tone = sin.(9 .* t) .+ 0.3 .* sin.(31 .* t)
    return envelope .* tone
end

# The last value is shown. A vector is plotted.
ring([i / 160 for i in 0:999], 0.6)
