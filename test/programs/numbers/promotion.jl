# dialect: modern
# value: true
@assert promote_type(Int8, Int32) == Int32 && promote_type(Int32, UInt32) == UInt32 && promote_type(UInt8, Int16) == Int16
@assert promote_type(Int, Float32) == Float32 && promote_type(Float32, Float64) == Float64 && promote_type(Bool, UInt8) == UInt8
@assert promote_type(Int, Float32, ComplexF64) == ComplexF64 && promote_type(Int, String) == Any
@assert promote(1, 2.5) === (1.0, 2.5) && promote(1, 2f0, true) === (1f0, 2f0, 1f0)
@assert Int8(1) + 1 === 2 && 1 + 1f0 === 2f0 && 0x01 - Int8(2) === 0xff && 1 / 2 === 0.5 && 1f0 / 2 === 0.5f0
@assert true + true === 2 && -true === -1 && true * true === true
@assert false * NaN === 0.0 && -Inf * false === -0.0 && false + -0.0 === -0.0
@assert +(1, 2, 3, 4.0) === 10.0 && *(2, 3, 4) === 24 && 2 \ 8 === 4.0 && inv(4) === 0.25
@assert 2f0 * pi === 6.2831855f0 && 2pi === 6.283185307179586 && pi + pi === 2pi && -π === -3.141592653589793
@assert pi != Float64(pi) && Float64(pi) < pi < nextfloat(Float64(pi)) && pi > 3 && ℯ < pi && pi == π
@assert ℯ^2 === exp(2) && log(ℯ) == 1 && sin(pi) === 0.0 && cos(pi) === -1.0
true
