# dialect: modern
# value: true
@assert gcd(12, -18) === 6 && gcd(0, 0) === 0 && gcd(12, 18, 8) === 2 && gcd([12, 18]) === 6 && gcd(0x0c, 0x12) === 0x06
@assert lcm(4, -6) === 12 && lcm(0, 3) === 0 && lcm(1:10) === 2520 && gcdx(240, 46) === (2, -9, 47) && invmod(3, 7) === 5
@assert factorial(0) === 1 && factorial(18) === 6402373705728000
@assert binomial(56, 28) === 7648690600760440 && binomial(3, 5) === 0 && binomial(3, -1) === 0 && binomial(-3, 3) === -10
@assert isqrt(15) === 3 && isqrt(16) === 4 && isqrt(94906265^2 - 1) === 94906264 && isqrt(typemax(Int)) == 3037000499
@assert powermod(2, 1000000006, 1000000007) === 1 && powermod(-2, 3, 5) === 2 && powermod(3, -1, 7) === 5 && powermod(2, 3, -5) === -2
@assert ispow2(64) && !ispow2(0) && !ispow2(12) && ispow2(0.25) && nextpow(2, 17) === 32 && nextpow(2, 16) === 16 && prevpow(10, 999) === 100
@assert ndigits(0) == 1 && ndigits(-1000) == 4 && ndigits(255; base=2) == 8
@assert digits(120) == [0, 2, 1] && digits(5; base=2, pad=4) == [1, 0, 1, 0] && digits(-12) == [-2, -1]
true
