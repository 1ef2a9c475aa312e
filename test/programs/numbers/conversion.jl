# dialect: modern
# value: true
@assert Int(3.0) === 3 && Int(-0.0) === 0 && UInt8(255) === 0xff && Bool(1.0) && Float32(0.1) === 0.1f0
@assert Int32(-2147483648.0) == typemin(Int32) && UInt64(1e19) == 0x8ac7230489e80000 && Int(0x0000000000000005) === 5
@assert convert(AbstractFloat, 1) === 1.0 && convert(Real, 1) === 1 && convert(Integer, 2.0) === 2 && convert(Any, 1) === 1
@assert convert(Union{Nothing,Float64}, 1) === 1.0 && convert(Union{Nothing,Float64}, nothing) === nothing
@assert oftype(1f0, 2) === 2f0 && float(2) === 2.0 && float(Int8) == Float64 && float(Float32) == Float32
@assert 300 % Int8 === Int8(44) && -1 % UInt8 === 0xff && -1 % UInt64 === typemax(UInt64) && typemax(UInt64) % Int == -1
@assert reinterpret(UInt32, 1f0) === 0x3f800000 && reinterpret(Int, 1.0) == 4607182418800017408 && reinterpret(Float64, 1) === 5e-324
@assert reinterpret(UInt8, Int8(-1)) === 0xff && signed(0xff) === Int8(-1) && unsigned(Int16(-1)) === 0xffff
@assert int(2.5) === 3 && float32(1) === 1f0 && uint8(7) === 0x07 && int([1.2, 1.7]) == [1, 2]
@assert typemax(Int8) == 127 && typemin(Int16) == -32768 && typemax(UInt32) == 4294967295 && typemin(Float32) === -Inf32
@assert widen(Int8(1)) === Int16(1) && widen(0x01) === 0x0001 && widen(1f0) === 1.0
@assert zero(Float32) === 0f0 && one(0x05) === 0x01 && zero(true) === false
@assert length(5) == 1 && size(5) == () && ndims(5) == 0 && eltype(5.0) == Float64 && 5[1] == 5 && first(5) == 5
true
