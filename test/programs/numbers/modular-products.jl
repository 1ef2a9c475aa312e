# dialect: modern
# value: (214306199, 333190782, 9)
function power(base, n)
    r = 1
    for _ in 1:n
        r = r * base % 1_000_000_007
    end
    return r
end

function bits(b::UInt64)
    n = 0
    while b != 0
        b &= ~(1 << trailing_zeros(b))
        n += 1
    end
    return n
end

step(x) = (1103515245x + 12345) & 0x7fffffff

(power(123456789, 30), step(step(rand(2^30:2^30))), bits(0xf0000000000000f1))
