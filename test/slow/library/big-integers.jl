# BigInt, against powers of two and ten and the same operations on small integers.

x = big(2)^100; iseven(x) && isodd(x + 1) && count_ones(x - 1) == trailing_ones(x - 1) == trailing_zeros(x) == exponent(x) == 100 && isqrt(x + 1) == 2^50 && x * x == big(4)^100 && lcm(x, big(6)) == 3x
x = big(10)^400; log10(x) ≈ 400 && log(x) ≈ 400log(10) && log2(x) ≈ 400log2(10) && sqrt(x) ≈ 1e200 && ndigits(x) == 401 && sum(digits(x - 1)) == 3600 && x / (4x) == 0.25
parse(BigInt, "1" * "0"^30) == big(10)^30 && @sprintf("%d", big(10)^20) == "1" * "0"^20 && binomial(big(60), 30) == factorial(big(60)) ÷ factorial(big(30))^2 && rand(big(5):big(6)) in 5:6
powermod(big(3), 100, 101) == powermod(3, big(100), 101) == powermod(3, 100, big(101)) == 1 && det(big([1 2; 3 4])) == -2 && 2^big(70) == big(2)^70
BigInt(true) == BigInt(1.0) == BigInt(1//1) == 1 && big(1//2) == 1//2 && big(2im) == 2im && big(1:2) == [1, 2] && big(Int) == widen(BigInt) == BigInt && signed(big(3)) == 3 % BigInt == 3
Int(big(3)) === 3 && Float64(big(3)) === 3.0 && big(257) % UInt8 === 0x01 && Float64(big(1) // 4) === 0.25 && big(1) + 1//2 == 3//2 && big(1) // 2 + 1 == 3//2
all(f(big(a), big(b)) == f(a, b) for f in (div, rem, mod, fld, cld), a in -7:7, b in (-3, 2))
all(f(big(a), b) == f(a, big(b)) == f(a, b) for f in (&, |, xor, <<, >>), a in -7:7, b in (0, 3)) && ~big(5) == -6 && big(8) >>> 2 == 2
1 == big(1) && 1.5 < big(2) && hash(big(3)) == hash(3) && hash(big(1) // 2) == hash(1//2)
