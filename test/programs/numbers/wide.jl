# dialect: modern
# value: true
@assert typemax(Int) + 1 == typemin(Int) && typemax(Int) isa Int64 && typemax(Int) * 2 == -2
@assert min(typemax(Int), 3) == 3 && div(typemax(Int), 2) == 4611686018427387903 && typemax(Int) % 10 == 7
@assert typemax(Int) != 9.223372036854775807e18 && typemax(Int) < 9.223372036854775807e18
@assert 9007199254740993 > 9007199254740992.0 && 9007199254740992 == 9007199254740992.0 && typemin(Int) == -9.223372036854775808e18
@assert typemax(UInt64) < 1.8446744073709552e19 && !(typemax(Int) < NaN) && typemax(Int) < Inf && typemin(Int) + 1 > -9.223372036854775808e18
@assert -1 < typemax(UInt64) && -1 != typemax(UInt64) && typemax(Int) < UInt64(typemax(Int)) + 1 && Int32(-1) < typemax(UInt32)
@assert 16777217 != 16777216f0 && 16777217 > 16777216f0 && 0.1f0 != 0.1
@assert 0x9e3779b97f4a7c15 * 0x0000000000000003 === 0xdaa66d2c7ddf743f
true
