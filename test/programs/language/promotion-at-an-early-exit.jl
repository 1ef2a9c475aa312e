# dialect: modern
# value: (3.0, 7.5, 3.0)
# The code after each exit converts `n` too, and the exit must not borrow that conversion.
function scaled(n, early)
    early && return n
    return n * 2.5
end

function last_seen(n, early)
    x = 0.5
    for i in 1:2
        x = n
        early && break
        x = n * 2.5
    end
    return x
end

n, yes = rand(3:3), rand() < 2
(scaled(n, yes), scaled(n, !yes), last_seen(n, yes))
