# dialect: modern
# value: true
# 2^24 + 1 is no Float32, so the sum rounds before the subtraction.
lost(x, big) = (x .+ big) .- big
lost(ones(Float32, 21), 16777216.0f0) == zeros(Float32, 21)
