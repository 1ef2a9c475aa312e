# dialect: modern
# value: true
@assert beta(2, 3) ≈ 1 / 12 && beta(0.5, 0.5) ≈ π && isapprox(beta(1, 200), 1 / 200; rtol = 1e-14)
@assert isapprox(logbeta(1, 1e10), -log(1e10); rtol = 1e-15) && logfactorial(5) ≈ log(120)
@assert all(y -> abs(erf(erfinv(y)) - y) <= eps(), -1:0.01:1) && erfc(erfinv(1 - eps())) ≈ eps()
@assert tanpi(0.25) ≈ 1 && sincosd(90) == (1, 0) && MathConstants.golden^2 ≈ MathConstants.golden + 1
@assert nand(0b1100, 0b1010) == 0xf7 && nor(false, false)
true
