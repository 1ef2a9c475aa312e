# dialect: modern
# value: true
@assert round(2.5) === 2.0 && round(-0.4) === -0.0 && round(0.49999999999999994) === 0.0 && round(3) === 3 && round(1.5f0) === 2f0
@assert round(-2.5, RoundNearestTiesAway) === -3.0 && round(-2.5, RoundNearestTiesUp) === -2.0 && round(2.1, RoundUp) === 3.0
@assert floor(Int, -0.5) === -1 && ceil(Int, -0.5) === 0 && trunc(Int8, 127.9) === Int8(127) && round(UInt8, -0.3) === 0x00
@assert round(pi; digits=3) === 3.142 && round(1234.5; digits=-2) === 1200.0 && floor(2.789; digits=1) === 2.7 && round(2.567, 1) === 2.6
@assert round(0.00123456; sigdigits=2) === 0.0012 && round(123456; sigdigits=2) === 120000.0 && round(0.0; sigdigits=2) === 0.0
@assert round(1e300; digits=20) === 1e300 && round(0.1; digits=400) === 0.1 && isnan(round(NaN; digits=2)) && round(0.3; digits=2, base=2) === 0.25
@assert ipart(-2.5) === -2.0 && fpart(-2.5) === -0.5 && modf(-3.0) === (-0.0, -3.0) && modf(Inf) === (0.0, Inf)
@assert unsafe_trunc(Int, -2.5) === -2 && unsafe_trunc(UInt8, NaN) === 0x00 && rem(5.5, 2, RoundNearest) === -0.5
true
