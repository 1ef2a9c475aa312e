# value: (4.0, [2.0, 2.0, 3.0, 3.0])
function read_then_write(n)
    a, b = zeros(n), zeros(n)
    u = [(isodd(i) ? a : b)[i] for i in 1:n] .+ 1
    a[1] = 5.0
    return sum(u)
end
function fill_then_read(n, same)
    a = zeros(n)
    b = same ? a : zeros(n)
    fill!(a, 1.0)
    for i in 1:n
        a[i] = b[n+1-i] + 1
    end
    return a
end
n = 4 + (rand() > 2)
(read_then_write(n), fill_then_read(n, rand() < 2))
