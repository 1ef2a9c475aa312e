# dialect: modern
# value: true
@assert exp(0) === 1.0 && exp2(10) === 1024.0 && exp10(-5) === 1e-5 && log(1) === 0.0 && log(0) === -Inf
@assert log2(8) === 3.0 && log10(1000) === 3.0 && log(2, 8) === 3.0 && log1p(-1) === -Inf
@assert exp(1f0) isa Float32 && tan(1f0) isa Float32 && sec(1f0) isa Float32 && erf(1f0) isa Float32 && atan(1f0, 2) isa Float32
@assert sind(30) === 0.5 && cosd(90) === 0.0 && tand(45) === 1.0 && sinpi(1) === 0.0 && cospi(1) === -1.0
@assert deg2rad(180) === Float64(pi) && rad2deg(pi) === 180.0 && atan(-0.0, -1) === -Float64(pi) && atand(1, 1) === 45.0
@assert sinc(0) === 1.0 && sinc(3) == 0 && sinc(Inf) == 0 && cosc(0) == 0 && cosc(1) == -1 && cosc(1e-8) ≈ -pi^2 / 3 * 1e-8
@assert mod2pi(2pi) === 2pi && mod2pi(-pi / 2) ≈ 3pi / 2 && mod2pi(710) ≈ 6.0288706728107e-5
@assert coth(0.0) === Inf && coth(-1000) === -1.0 && asech(0) === Inf && acoth(1) === Inf && asec(-1) === Float64(pi)
@assert gamma(11) === 3628800.0 && gamma(0.0) === Inf && lgamma(1) === 0.0 && lgamma(-2) === Inf && logabsgamma(-0.5)[2] == -1
@assert erf(Inf) === 1.0 && erfc(0) === 1.0 && loggamma(101) ≈ sum(log, 1:100)
true
