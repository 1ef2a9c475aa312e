# dialect: modern
# value: true
# A draw is made once: neither repeated for each reader, nor shared between two calls, nor moved out of its loop.
function draws(n)
    r = [rand() for _ = 1:n]
    return r .- r, rand(n) .- rand(n), r
end
same, different, r = draws(40)
all(iszero, same) && !any(iszero, different) && length(unique(r)) == 40
