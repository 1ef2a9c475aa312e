# dialect: modern
# value: true
raise(x, n) = x^n
@assert 2^10 === 1024 && 2^-2 === 0.25 && 10^-5 === 1e-5 && 0^0 === 1 && Int8(2)^7 === Int8(-128) && 3^33 == 5559060566555523
@assert raise(3, 33) == 5559060566555523 && raise(-1, -3) === -1 && raise(1, -2) === 1 && raise(0, 0) === 1 && raise(true, 2) === true
@assert raise(10.0, -5) === 1e-5 && raise(-2.0, 3) === -8.0 && raise(2f0, -1) === 0.5f0 && raise(NaN, 0) === 1.0 && 1.5f0^4 === 5.0625f0
@assert 1.0^NaN === 1.0 && (-1.0)^Inf === 1.0 && (-8.0)^2.0 === 64.0 && isnan((-2.0)^NaN) && 4^0.5 === 2.0 && 4f0^0.5f0 === 2f0
@assert sqrt(4) === 2.0 && sqrt(-0.0) === -0.0 && isnan(sqrt(NaN)) && sqrt(4f0) === 2f0 && cbrt(-8) === -2.0
@assert hypot(3, 4) === 5.0 && hypot(3e300, 4e300) ≈ 5e300 && hypot(3e-320, 4e-320) === 5e-320 && hypot(NaN, Inf) === Inf
@assert hypot(1, 2, 2) === 3.0 && hypot(3f0, 4) === 5f0
@assert evalpoly(2, (1, 2, 3)) === 17 && evalpoly(0.5, [1, 2]) === 2.0 && muladd(2, 3, 4) === 10 && fma(0.1, 10, -1) === 2.0^-54
for x in (0.1, -1.7, 12345.678, -0.0, 1e-70, 1e70, -Inf, NaN)
    @assert (x^4, x^5, x^6, x^11) === (raise(x, 4), raise(x, 5), raise(x, 6), raise(x, 11))
end
true
