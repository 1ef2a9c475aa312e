# dialect: modern
# value: true
@assert eps() === 2.0^-52 && eps(Float32) === 2f0^-23 && eps(1024.0) === 2.0^-42 && eps(0.0) === 5e-324 && isnan(eps(Inf))
@assert nextfloat(1.0) === 1 + eps() && prevfloat(1.0) === 1 - eps() / 2 && nextfloat(-0.0) === 5e-324 && nextfloat(-5e-324) === -0.0
@assert nextfloat(floatmax()) === Inf && nextfloat(Inf) === Inf && prevfloat(Inf32) === floatmax(Float32) && nextfloat(1f0, 2) === 1 + 2eps(1f0)
@assert floatmin() === 2.0^-1022 && issubnormal(1e-310) && maxintfloat(Float32) === 16777216f0
@assert exponent(8.5) == 3 && exponent(5e-324) == -1074 && significand(-12.0) === -1.5 && frexp(12.0) === (0.75, 4) && ldexp(3f0, -1) === 1.5f0
@assert isnan(NaN32) && isinf(-Inf) && isfinite(1) && !isfinite(NaN) && isinteger(2.0) && !isinteger(Inf) && iszero(-0.0) && isone(1f0)
@assert sign(-0.0) === -0.0 && sign(-3) === -1 && isnan(sign(NaN)) && signbit(-0.0) && !signbit(0) && sign(0x05) === 0x01
@assert copysign(2, -0.0) === -2 && copysign(0.0, -1) === -0.0 && flipsign(-2.0, -1) === 2.0 && abs(-0.0) === 0.0 && abs2(-3) === 9
@assert isnan(min(1, NaN)) && isnan(max(NaN, 1)) && min(0.0, -0.0) === -0.0 && max(1, 2.5, 2) === 2.5 && minmax(2, 1) === (1, 2)
@assert clamp(5, 1, 3) === 3 && clamp(0.5, 1, 3) === 1.0 && isnan(clamp(NaN, 0, 1)) && clamp(300, UInt8) === 0xff && clamp(0, 1:3) === 1
@assert isequal(NaN, NaN) && !isequal(0.0, -0.0) && isequal(1, 1.0) && isless(-0.0, 0.0) && isless(Inf, NaN) && !isless(NaN, NaN)
@assert 0.1 + 0.2 ≈ 0.3 && !(1e-20 ≈ 0) && isapprox(1e-20, 0; atol=1e-12) && isapprox(100, 101; rtol=0.02) && 0.1f0 ≈ 0.1
@assert Inf ≈ Inf && !(NaN ≈ NaN) && isapprox(NaN, NaN; nans=true) && !isapprox(1e10, 1e10 + 1; atol=0.5)
true
