# The less travelled methods of numbers. Transcendental values are checked by identities.

*(3) == 3 && sign(true) === true && (&)(7, 6, 12) == 4 && (|)(1, 2, 4) == 7 && xor(1, 3, 7) == 5 && true >> 1 === 0 && true >>> 0 === 1 && gcd(-3) == lcm(-3) == 3 && nextpow2(5) == 8
min(1//2, 1) === 1//2 && min("a", "b") == "a" && min(2) == max(2) == 2 && isapprox(1; atol = 0.2)(1.1) && 1 ≉ 1.1 && mod(257, UInt8) === 0x01 && fldmod1(6, 3) == (2, 3) && oneunit(2.5) === 1.0 && promote_type(Int8) == Int8
z = 0.3 + 0.4im; cis(z) ≈ exp(im * z) && cispi(z) ≈ exp(im * pi * z) && exp10(z) ≈ 10^z && log10(exp10(z)) ≈ z && cospi(z) ≈ cos(pi * z)
Complex(2im) === +(2im) && widen(Complex{Int8}) == Complex{Int16} && isinteger(2 + 0im) && !isinteger(im) && round(1.26 + 0im, 1) == 1.3 && isequal(1, 1 + 0im) && !isequal(0.0, complex(0.0, -0.0))
AbstractFloat(1) === 1.0 && Integer(2.0) === 2 && Signed(0x01) === Int8(1) && Unsigned(Int8(1)) === 0x01 && Real(2 + 0im) === 2 && typemin(Int8(0)) == -128 && typemax(0x00) == 255
(int8(1.5), int16(2), int32("3"), int64(4.4), uint(5), uint16(6), uint32(7), uint64(8), bool(2), float64(1)) === (Int8(2), Int16(2), Int32(3), 4, UInt(5), 0x0006, 0x00000007, UInt(8), true, 1.0)
all(x -> tanh(x) ≈ sinh(x) / cosh(x) && sech(x) * cosh(x) ≈ 1 && csch(x) * sinh(x) ≈ 1 && coth(x) * tanh(x) ≈ 1 && atanh(tanh(x)) ≈ asech(sech(x)) ≈ acsch(csch(x)) ≈ acoth(coth(x)) ≈ x, (0.7, 0.7 + 0.2im))
all(x -> csc(x) * sin(x) ≈ 1 && cot(x) * tan(x) ≈ 1 && sincos(x) == (sin(x), cos(x)) && acos(cos(x)) ≈ atan(tan(x)) ≈ asec(sec(x)) ≈ acsc(csc(x)) ≈ acot(cot(x)) ≈ x, (0.7, 0.7 + 0.2im))
atan2(1, -1) ≈ 3pi / 4 && sincospi(0.5) == (1, 0) && secd(60) ≈ cscd(30) ≈ 2 && cotd(45) ≈ 1 && asind(0.5) ≈ 30 && acosd(0.5) ≈ 60
realmax() == prevfloat(Inf) && realmin(Float32) == 2f0^-126 && maxintfloat() == 2.0^53 && maxintfloat(1f0) == 2^24 && precision(Float64) == 53 && precision(1f0) == 24
sign(pi) == 1 && zero(pi) == 0 && one(pi) == 1 && !isinteger(ℯ) && (n = 2; pi^n ≈ 9.869604401089358) && tan(pi) == 0 && round(pi) == 3 && round(-1.2, RoundFromZero) == -2 && iceil(1.2) === 2 && itrunc(-1.8) === -1
(1//2) // 3 === 1//6 && (2 + 4im) // 4 === 1//2 + (1//1)im && isfinite(1//2) && typemin(Rational{Int}) == -1//0 && typemax(Rational{Int}) == 1//0 && cld(7//2, 1//1) == 4 && [1, 2] // 2 == [1//2, 1]

# Random numbers
Random.seed!(3); twin = copy(Random.default_rng()); rand(twin) == rand() && (srand(5); x = rand(); srand(5); x == rand()) && (Random.seed!(nothing); 0 <= rand() < 1) && rand(Set([4])) == 4
rng = Xoshiro(1); size(randf(rng, 2)) == (2,) && size(randn(rng, (2, 3))) == size(randexp((2, 3))) == size(randexp(rng, (2, 3))) == size(bitrand(2, 3)) == size(bitrand(rng, 2, 3)) == (2, 3) && randbool() isa Bool && startswith(repr(rng), "Xoshiro")
rng = Xoshiro(1); v = zeros(10^5); abs(var(randn!(v)) - 1) < 0.05 && abs(mean(randn!(rng, v))) < 0.05 && abs(mean(randexp!(v)) - 1) < 0.05 && minimum(randexp!(rng, v)) >= 0 && sort(shuffle!(collect(1:9))) == 1:9
