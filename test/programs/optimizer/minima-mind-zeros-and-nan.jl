# dialect: modern
# The lesser zero is -0.0, and NaN wins, whichever side each is on.
# value: true
function holds(T)
    values = T[-Inf, -1, -0.0, 0.0, 1, Inf, NaN]
    i, j = repeat(1:7, 70), repeat(1:7, inner = 70)
    x, y = values[i], values[j]
    low = ifelse.(max.(i, j) .== 7, 7, min.(i, j))
    isequal(min.(x, y), values[low]) && isequal(max.(x, y), values[max.(i, j)]) &&
        isequal(max.(x, zero(T)), values[max.(i, 4)]) && isequal(min.(x, one(T)), values[ifelse.(i .== 7, 7, min.(i, 5))])
end
holds(Float32) && holds(Float64)
