# dialect: modern
# value: true
x = collect(1:6)
reshape(x, :, 2)[1, 2] = 0
@assert x[4] == 0 && size(dropdims(zeros(1, 2, 1, 3); dims = (1, 3))) == (2, 3)
words = UInt32[0x04030201]
bytes = reinterpret(UInt8, words)
bytes[1] = 0xff
@assert bytes == [255, 2, 3, 4] && words[1] == 0x040302ff
@assert reinterpret(Float64, [1])[1] == 5.0e-324 && reinterpret(Float64, [1.0 + 2im]) == [1, 2]
@assert convert(Vector{Float64}, 1:2) isa Vector{Float64} && Matrix([1 2]') == reshape([1, 2], 2, 1) && Vector(1:2) == [1, 2]
true
