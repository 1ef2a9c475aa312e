# dialect: modern
# value: true
function total(v)
    s = 0
    for x in v
        s += x
    end
    s
end
@assert total(Float32[0.5, 0.25]) === 0.75f0
@assert total(UInt8[200, 200]) === 400
@assert total([1.0im, 2.0]) === 2.0 + 1.0im
@assert total([1 // 2, 1 // 3]) === 5 // 6

power(x, n) = n == 0 ? 1 : x * power(x, n - 1)
@assert power(1.5, 2) === 2.25

function halved(v)
    for _ in 1:2
        v = v / 2
    end
    v
end
@assert halved([1, 2]) == [0.25, 0.5]

# A Bool is not promoted, nor a negative number to an unsigned type, nor an item of a tuple.
positive(x) = x > 0 && x
pick(c) = c ? -1 : UInt(1)
@assert [positive(x) === false for x in [1, -1]] == [false, true]
@assert all(c -> pick(c) === -1, [true])
@assert join(x for x in (1, 2.5)) == "12.5"
true
