# dialect: modern
# A quotient of a small natural number is rounded in integers. Each must be within half a step, and even at a tie.
# value: true
nearest(q, n, d) = 2abs(q * d - n) < d || (2abs(q * d - n) == d && iseven(q))
function holds(x::Vector{UInt8})
    good = true
    for a in x, b in x
        n = Int(a) + Int(b)
        good &= nearest(round(Int, n / 9), n, 9) && nearest(round(Int, n / 6), n, 6) && nearest(round(Int, n / 2), n, 2)
        good &= nearest(round(Int, n / 16f0), n, 16) && nearest(round(Int, n * 0.25), n, 4)
        good &= 0 <= n - 7 * floor(Int, n / 7) < 7 && 0 <= n - 10 * trunc(Int, n / 10) < 10
    end
    good
end
holds(UInt8.(0:255))
