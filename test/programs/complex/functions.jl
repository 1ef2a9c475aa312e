# dialect: modern
# value: true
@assert sqrt(-4 + 0im) === 0.0 + 2.0im && sqrt(complex(-4, -0.0)) === 0.0 - 2.0im && sqrt(3 + 4im) === 2.0 + 1.0im
@assert sqrt(complex(1e308, 1e308))^2 ≈ complex(1e308, 1e308) && sqrt(2f0im) === 1f0 + 1f0im
@assert exp(pi * im) ≈ -1 && exp(complex(1000, 0)) === complex(Inf, 0) && cis(pi / 2) ≈ im && cispi(0.5) == im
@assert log(-1 + 0im) == pi * im && real(log(1 + 1e-10im)) ≈ 5e-21 && log1p(1e-20im) ≈ 1e-20im && expm1(1e-20im) ≈ 1e-20im
@assert im^im ≈ exp(-pi / 2) && (-1 + 0im)^0.5 == im && 2^(1 + 0im) == 2 && (0im)^2.5 == 0 && ℯ^(2im) == exp(2im)
@assert asin(2 + 0im) ≈ complex(pi / 2, acosh(2)) && acos(2 + 0im) ≈ complex(0, -acosh(2)) && tanh(1000 + im) == 1
for z in (0.3 + 0.4im, -0.9 + 1.2im, 1.1 - 0.2im, -0.5 - 0.7im)
    @assert exp(log(z)) ≈ z && sqrt(z)^2 ≈ z && z^2.5 ≈ z * z * sqrt(z) && exp2(log2(z)) ≈ z
    @assert sin(z) ≈ (exp(im * z) - exp(-im * z)) / 2im && cos(z) ≈ (exp(im * z) + exp(-im * z)) / 2
    @assert tan(z) ≈ sin(z) / cos(z) && tanh(z) ≈ sinh(z) / cosh(z) && sinc(z) ≈ sin(pi * z) / (pi * z)
    @assert asin(sin(z)) ≈ z && cos(acos(z)) ≈ z && atan(tan(z)) ≈ z
    @assert asinh(sinh(z)) ≈ z && cosh(acosh(z)) ≈ z && atanh(tanh(z)) ≈ z
end
true
