# dialect: modern
# value: true
# The second loop reads what a later iteration of the first one writes.
function twice!(y, x)
    for i in eachindex(x)
        x[i] = 2i
    end
    for i = 1:length(x)-1
        y[i] = x[i+1]
    end
    return y
end
twice!(zeros(19), zeros(20)) == 4:2:40
