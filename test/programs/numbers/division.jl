# dialect: modern
# value: true
for a in -9:9, b in (-4, -1, 1, 3)
    @assert div(a, b) == trunc(a / b) && fld(a, b) == floor(a / b) && cld(a, b) == ceil(a / b)
    @assert div(a, b) * b + rem(a, b) == a && fld(a, b) * b + mod(a, b) == a
    @assert div(a, b, RoundNearest) == round(a / b) && mod(Int8(a), Int8(b)) == mod(a, b) == mod(float(a), b)
end
@assert 1 / rem(-4, 2) === Inf && 1 / div(-1, 2) === Inf && 1 / (0 * -1) === Inf
@assert mod(-0.0, 3) === 0.0 && mod(3.0, -3) === -0.0 && mod(-1.0, Inf) === Inf && isnan(mod(1.0, 0)) && rem(-5.5, 2) === -1.5
@assert div(1.0, 0.1) === 9.0 && fld(-7.5, 2) === -4.0 && cld(7.5, 2) === 4.0
@assert div(-7, 0x02) === -3 && mod(-7, 0x03) == 2 && mod(-7, UInt64(3)) === UInt64(2) && mod(0x07, -3) === -2
@assert rem(typemax(UInt64), 10) === UInt64(5) && div(Int32(-7), UInt32(2)) === Int32(-3) && rem(typemin(Int8), Int8(-1)) == 0
@assert divrem(7, 2) == (3, 1) && fldmod(-7, 2) == (-4, 1) && mod1(6, 3) == 3 && mod1(0, 3) == 3 && mod(0, 1:3) == 3 && fld1(6, 3) == 2
@assert isodd(-3) && iseven(0) && iseven(2.0) && !iseven(2.5) && !isodd(2.5)
true
