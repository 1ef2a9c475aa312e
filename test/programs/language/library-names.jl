# dialect: modern
# value: true
function summary(v)
    max, length = v[1], 0
    for x in v
        length += 1
        max = x > max ? x : max
    end
    max, length
end
@assert summary([1, 3]) == (3, 2)

# The library keeps its own `gcd` and `step`.
gcd(a, b) = -1
step(x) = x > 0 ? 1 : 0
@assert gcd(4, 6) == -1 && 4 // 6 == 2 // 3 && step(2) == 1 && length(1:2:5) == 3

struct Set
    games::Int
end
big(x) = 2x
I, e, eps, error, missing = 2, 3, 0.5, 4, 1
@assert big(Set(I).games) * e * eps * error * missing == 24
true
