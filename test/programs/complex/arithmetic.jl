# dialect: modern
# value: true
@assert (1 + 2im) * (3 - im) === 5 + 5im && im * im === -1 + 0im && 1 - im === Complex(1, -1) && 2.0im === Complex(0.0, 2.0)
@assert Complex(1, 2.5) isa ComplexF64 && 1f0 + 2im isa ComplexF32 && complex(Float32) == ComplexF32 && real(ComplexF32) == Float32
@assert (5 + 5im) / (1 + 2im) === 3.0 - 1.0im && 2 / (1 + im) === 1.0 - 1.0im && inv(2im) == -0.5im && (2f0 + 0im) / im isa ComplexF32
@assert (1e308 + 1e308im) / (1e308 + 1e308im) == 1 && (1e-320 + 0im) / (1e-320im) == -im && (1 + im) / complex(Inf, Inf) == 0
@assert abs(3 + 4im) === 5.0 && abs2(3 + 4im) === 25 && angle(im) === pi / 2 && sign(-2im) == -im && (1 + 2im)' === 1 - 2im
@assert real(2) === 2 && imag(2.0) === 0.0 && conj(2) === 2 && reim(1 + 2im) === (1, 2) && isreal(1 + 0im) && Float64(2 + 0im) === 2.0
@assert 1 + 0im == 1 && 1 != 1 + im && isequal(complex(NaN, 1), complex(NaN, 1)) && isnan(complex(1, NaN)) && zero(1.0im) === 0.0 + 0.0im
@assert (1 + im)^8 === 16 + 0im && im^5 == im && (2.0im)^-2 == -0.25 && (1 + im)^-4 == -0.25 && round(1.26 + 2.5im; digits=1) === 1.3 + 2.5im
@assert Inf * im === complex(0.0, Inf) && pi * im === complex(0.0, Float64(pi))
true
