# dialect: modern
# value: true
@assert 12 & 10 == 8 && 12 | 10 == 14 && 12 ⊻ 10 == 6 && ~5 == -6 && ~0x0f === 0xf0 && xor(true, true) === false
@assert (2^40 + 5) & -2 == 2^40 + 4 && -(2^40) | 1 == 1 - 2^40
@assert 1 << 40 == 2^40 && -9 >> 1 == -5 && 8 << -2 == 2 && 8 >> -2 == 32 && -1 >> 100 == -1 && 1 << 64 == 0
@assert 0x81 << 1 === 0x02 && 0x81 >> 8 === 0x00 && Int32(1) << 31 === typemin(Int32) && Int32(1) << 32 == 0
@assert -1 >>> 60 == 15 && -1 >>> 11 == 9007199254740991 && -1 >>> 64 == 0 && -5 >>> 0 == -5 && Int8(-1) >>> 1 == 127
@assert typemin(Int) >>> 63 == 1 && UInt64(1) << 63 === 0x8000000000000000 && true << 3 === 8
@assert count_ones(-1) == 64 && count_ones(Int8(-1)) == 8 && count_ones(2^40 + 3) == 3 && count_zeros(0x0f) == 4
@assert leading_zeros(1) == 63 && leading_zeros(0) == 64 && leading_zeros(2^40) == 23 && leading_zeros(0x01) == 7 && leading_ones(-1) == 64
@assert trailing_zeros(0) == 64 && trailing_zeros(2^40) == 40 && trailing_zeros(0x00) == 8 && trailing_ones(7) == 3
@assert bitrotate(0x81, 1) === 0x03 && bitrotate(0x81, -1) === 0xc0
true
