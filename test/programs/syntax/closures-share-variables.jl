# dialect: modern
# value: (3, 2, [1, 2, 3], 6, 120)
function counter()
    n = 0
    () -> n += 1
end

function late()
    x = 1
    read = () -> x
    x = 2
    read()
end

function total(v)
    s = 0
    foreach(v) do x
        s += x
    end
    s
end

next = counter()
next(); next()
readers = [() -> i for i in 1:3]
fact = n -> n <= 1 ? 1 : n * fact(n - 1)
(next(), late(), [read() for read in readers], total(1:3), fact(5))
