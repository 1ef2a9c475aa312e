# dialect: modern
# A carried array that is written later, or under another name, is no mere bundle of numbers.
# value: (7.0, 9.0, 3.0)
function unchanged(n)
    first = zeros(2)
    q = first
    for k in 1:n
        q = q .+ 1
    end
    first[1] = 7
    q[1]
end
function swapped(n)
    a, b = zeros(2), ones(2)
    kept = b
    for k in 1:n
        a, b = b, a
    end
    a[1] = 9
    kept[1]
end
function picked(n)
    q = [1.0, 2.0]
    for k in 1:n
        q = isodd(k) ? q .+ 1 : q
    end
    q[1]
end
counts = [0, 1, 4]
(unchanged(counts[1]), swapped(counts[2]), picked(counts[3]))
