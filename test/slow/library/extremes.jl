# Huge, tiny, subnormal, infinite and badly scaled input.

# Quantiles and middles
quantile([-1e20, 50.0], 1.0) == 50 && quantile([-50.0, 1e20], 0.0) == -50 && quantile(Float32[-1e9, 50], 1.0) === 50.0
quantile([-1e308, 1e308], [0, 0.25, 0.5, 1]) ≈ [-1e308, -5e307, 0, 1e308]
quantile([-1e20, 0.0], 1 - 2.0^-52) ≈ -1e20 * 2.0^-52
quantile([-Inf, 0, Inf], [0, 0.25, 0.5, 0.75, 1])  # gives [-Inf, -Inf, 0.0, Inf, Inf]
quantile([Inf, Inf], 0.5) == Inf && quantile([0.1, 0.1], 0.3) == 0.1 && quantile(Float32[1, 2], 0.5f0) === 1.5f0
issorted(quantile([-3.3, -0.1, 0.7, 1e9], 0:0.001:1))
median([5e-324, 5e-324]) == 5e-324 && median([1.7e308, 1.7e308]) == 1.7e308 && middle(Int8(127), Int8(127)) == 127
cor([1e200, 2e200, 4e200], [1e-200, 2e-200, 4e-200]) ≈ 1 && cor([1e-170, 2e-170, 3e-170], [3, 2, 1]) ≈ -1

# Norms
normalize([5e-324, 5e-324]) ≈ [1, 1] / sqrt(2) && normalize([1.5e308, 1.5e308]) ≈ [1, 1] / sqrt(2)
normalize(Float32[1f-45, 1f-45]) ≈ Float32[1, 1] / sqrt(2f0) && eltype(normalize(Float32[3f38, 3f38])) == Float32
normalize!([1e308, 1e308], 1) == [0.5, 0.5] && normalize([5e-324 + 5e-324im]) ≈ [(1 + im) / sqrt(2)]
normalize([5e-324, 5e-324], 3) ≈ [1, 1] / cbrt(2) && normalize([3, 4]) == [0.6, 0.8] && normalize(-3) === -1.0 && isempty(normalize(Float64[])) && all(isnan, normalize([0.0]))
sign(5e-324 + 5e-324im) ≈ (1 + im) / sqrt(2) && sign(1.5e308 - 1.5e308im) ≈ (1 - im) / sqrt(2) && sign(3 + 4im) == 0.6 + 0.8im
sign(3f38 + 3f38im) ≈ (1 + im) / sqrt(2f0) && sign(3f0im) === 1f0im
norm([3e-320, 4e-320]) == 5e-320 && norm([3e307, 4e307]) ≈ 5e307 && norm([3e200, 4e200], 3) ≈ cbrt(91) * 1e200
(hypot(0.1, 0.1), hypot(0.3, 0.3), hypot(0.1, 0.7))  # gives (0.1414213562373095, 0.4242640687119285, 0.7071067811865475)
hypot(0.1 * 2.0^900, 0.1 * 2.0^900) == hypot(0.1, 0.1) * 2.0^900 && hypot(0.3 * 2.0^-900, 0.3 * 2.0^-900) == hypot(0.3, 0.3) * 2.0^-900
hypot(floatmax(), 1) == floatmax() && hypot(floatmax(), floatmax()) == Inf && hypot(0, 0) === 0.0 && isnan(hypot(NaN, 1))
hypot(-0.0, 5e-324) == 5e-324 && hypot(3f38, 1f0) == 3f38 && hypot(NaN32, Inf32) === Inf32 && hypot(3im, 4) == 5 && hypot(-2) == 2

# Long sums
x = fill(0.75f0, 10^7); cumsum(x)[end] == 7.5f6 && cumsum!(x, x)[5_000_000] == 3.75f6
abs(cumsum(fill(0.1, 10^7))[end] - 1e6) < 1e-7 && issorted(cumsum(rand(10^5) .^ 40))
cumsum(fill(0.75f0, 2, 6 * 10^6); dims = 2)[:, end] == [4.5f6, 4.5f6] && cumsum(fill(0.75f0, 6 * 10^6, 2); dims = 1)[end] == 4.5f6
cumsum(fill(0.75f0 + 0.75f0im, 6 * 10^6))[end] === 4.5f6 + 4.5f6im && cumsum(0.75f0 for _ in 1:6 * 10^6)[end] === 4.5f6
cumsum([1.0; Inf; ones(3000)])[end] == Inf && cumsum([-0.0, -0.0])[2] === -0.0 && isempty(cumsum(zeros(0, 2); dims = 1))
cumsum(reshape(1.0:8, 2, 2, 2); dims = 2)[:] == [1, 2, 4, 6, 5, 6, 12, 14] && cumsum((1.0, 2.0)) == (1.0, 3.0) && cumsum([1.0 2]; dims = 3) == [1 2]
x = fill(0.75f0, 10^7); dot(x, ones(Float32, 10^7)) === 7.5f6 && dot(Float32[], Float32[]) === 0f0 && dot(ComplexF32[im], ComplexF32[im]) == 1

# Float ranges
collect(range(-1e308, 1e308, length = 2)) == [-1e308, 1e308] && collect(range(1e308, -1e308, length = 3)) == [1e308, 0, -1e308]
m = floatmax(); all(n -> (r = range(-m, m, length = n); r[1] == -m && r[n] == m && all(isfinite, r) && issorted(r)), 2:12)
step(range(-1e308, 1e308, length = 5)) == 5e307 && step(LinRange(-1e308, 1e308, 5)) == 5e307 && 1e308 in range(-1e308, 1e308, 5)
all(n -> last(range(-1e20, 50.0, length = n)) == 50 && first(range(50.0, -1e20, length = n)) == 50, 2:9)
collect(-1e308:1e308:1e308) == [-1e308, 0, 1e308] && collect(range(-1e308, step = 1e308, length = 3)) == [-1e308, 0, 1e308]
m = floatmax(Float32); collect(range(-m, m, length = 3)) == [-m, 0, m] && length(-3f38:3f38:3f38) == 3
collect(range(0, 1.5e-323, length = 4)) == [0, 5e-324, 1e-323, 1.5e-323] && last(range(1e-300, 1e300, length = 7)) == 1e300
r = range(1e-300, 1e300, length = 7); first(r) == 1e-300 && last(reverse(r)) == 1e-300 && last(LinRange(-1e20, 50, 3)) == 50
logrange(1, 1000, 4) == [1, 10, 100, 1000] && logrange(1e-300, 1e300; length = 3) == [1e-300, 1, 1e300] && logrange(2, 32, 5) == 2 .^ (1:5)
isapprox(logrange(3e200, 27e200, 3)[2], 9e200; rtol = 1e-15) && isempty(1.0:Inf:0.0) && isapprox(atanh(1 + 1e-200im), (log(2) + 200log(10)) / 2 + pi / 4 * im)

# Remainders
rem(2.0^60, 3.0, RoundNearest) == 1 && rem(2.0^61, 3.0, RoundNearest) == -1 && rem(7.0, 2.0, RoundNearest) == -1 && rem(5.0, 2.0, RoundNearest) == 1
rem2pi(1e22, RoundNearest) ≈ -1.020177392559087 && rem2pi(2pi, RoundNearest) ≈ -2.4492935982947064e-16
rem2pi(-1, RoundDown) ≈ 2pi - 1 && rem2pi(1, RoundUp) ≈ 1 - 2pi && rem2pi(-7, RoundToZero) ≈ 2pi - 7 && rem2pi(7f0, RoundNearest) isa Float32
all(x -> abs(rem2pi(x, RoundNearest) - atan(sin(x), cos(x))) < 1e-15, -100:0.37:100)

sqrt([1e20 0; 0 -1 + 0im]) ≈ [1e10 0; 0 im] && sqrt([1e20 0; 0 -1 + 0im])[2, 2] == im && median([1//2, 1//3]) === 5//12

# Determinants
det(Diagonal([1e200, 1e200, 1e-200, 1e-200])) ≈ 1 && det([1e-200 0 0; 0 1e-200 0; 0 0 1e300]) ≈ 1e-100
det(Diagonal(Float32[1f30, 1f30, 1f-30])) ≈ 1f30 && det(Diagonal([1e200im, 1e200, 1e-300])) ≈ 1e100im && det([1e200 0; 0 1e200]) == Inf
pinv(5e-324) == 0 && pinv(2) == 0.5

# Eigenvalues
P = [0.5 0 0 0 0; 0.25 0.5 0 0 0; 0.25 0.25 0.5 0 0; 0 0.25 0.25 0.5 0; 0 0 0.25 0.5 1]; p = [3, 1, 5, 2, 4];
    eigvals(P) == eigvals(P[p, p]) == eigen(P).values == sort(real(schur(P[p, p]).values)) == [0.5, 0.5, 0.5, 0.5, 1]
A = [2.0 0 0 0; 1 0 -1 0; 3 1 0 0; 4 5 6 7]; F = eigen(A); eigvals(A) ≈ [-im, im, 2, 7] && A * F.vectors ≈ F.vectors * Diagonal(F.values)
A = [1.0 0 0; 2 3 0; 4 5 6]; T, Z = schur(A); Z * T * Z' ≈ A && istriu(T) && sqrt(A)^2 ≈ A && exp(log(A)) ≈ A
eigvals([1 1e-200; 1e200 1]) ≈ [0, 2] && eigvals([1e-200 1; 0 1e200]) == [1e-200, 1e200] && eigvals([1e200 0; 0 1e-200]) == [1e-200, 1e200]
A = [1 1e-16; 1e16 -1]; F = eigen(A); F.values ≈ [-sqrt(2), sqrt(2)] && all(A * F.vectors .≈ F.vectors .* F.values')
eigvals([1e300 1 1; 0 1 2; 0 3 2])[1:2] ≈ [-1, 4] && eigvals(Float32[1 0; 5 1]) == [1, 1] && eigvals([im 0; 1 im]) == [im, im]
all(1:40) do n
    A = randn(8, 8) .* (rand(8, 8) .< 0.25); F = eigen(A)
    norm(A * F.vectors - F.vectors * Diagonal(F.values)) < 1e-7 && abs(sum(eigvals(A)) - tr(A)) < 1e-12
    end
eigvals([1 NaN; 0 1])  # throws ArgumentError

# The matrix exponential. For a 2×2 matrix of trace 0 and determinant -s², it is cosh(s) I + sinh(s) A / s.
all((1.0, 1e16, 1e100, 1e300)) do k
    A = [1 1/k; k -1]
    all(isapprox.(exp(A), cosh(sqrt(2)) * I + sinh(sqrt(2)) / sqrt(2) * A; rtol = 1e-14))
    end
all(isapprox.(exp([1 1e16; 0 -1]), [exp(1) 1e16*sinh(1); 0 exp(-1)]; rtol = 1e-14))
all(isapprox.(exp([-1e20 0; 1e20 -1]), [0 0; exp(-1) exp(-1)]; rtol = 1e-14))
isapprox(exp([-1e12 1; 1 -1])[2, 2], exp(-1 + 1e-12); rtol = 1e-14)
isapprox(exp([-1e18 0 0; 0 0 1; 0 -1 0]), [0 0 0; 0 cos(1) sin(1); 0 -sin(1) cos(1)]; rtol = 1e-14)
all(t -> isapprox(exp(t * [-1 1; 2 -2]), [2 1; 2 1] / 3; rtol = 1e-12), (1e3, 1e10, 1e20, 1e300))
all(isapprox.(exp([-100 1; 1 -100]), exp(-100) * [cosh(1) sinh(1); sinh(1) cosh(1)]; rtol = 1e-12))
isapprox(exp([-49 24; -64 31]), [1 3; 2 4] * Diagonal(exp.([-1, -17])) * inv([1 3; 2 4]); rtol = 1e-13)
exp([1000 0; 0 1]) == [Inf 0; 0 exp(1)] && exp(zeros(2, 2)) == I && size(exp(zeros(0, 0))) == (0, 0) && exp([0 1; 0 0]) == [1 1; 0 1]
exp([0 50im; 50im 0]) ≈ [cos(50) im*sin(50); im*sin(50) cos(50)] && exp(Float32[0 pi; -pi 0]) ≈ -I
isapprox(exp([0 2pi*64; -2pi*64 0]), I(2); atol = 1e-12) && (A = 3randn(9, 9); exp(A) * exp(A) ≈ exp(2A))
