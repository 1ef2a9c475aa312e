# dialect: modern
# value: true
bytes(xs...) = (io = IOBuffer(); write(io, xs...); take!(io))
@assert bytes(Int16(-2), 1f0, true, 'é') == [0xfe, 0xff, 0, 0, 0x80, 0x3f, 1, 0xc3, 0xa9]
@assert bytes(-2) == bytes([-2]) == [0xfe; fill(0xff, 7)] && bytes(1.0) == [0, 0, 0, 0, 0, 0, 0xf0, 0x3f]
@assert bytes(UInt8[1 2; 3 4]') == [1, 2, 3, 4] && bytes(hton(0x0102), hton(1f0)) == [1, 2, 0x3f, 0x80, 0, 0]

io = IOBuffer()
print(io, "P5\n")
@assert write(io, Int8(-3), 2.5 + 1im, [7 8; 9 10]) == 49
seekstart(io)
@assert readline(io) == "P5" && peek(io) == 0xfd && read(io, Int8) == -3 && read(io, ComplexF64) == 2.5 + 1im
@assert position(io) == 20 && read!(io, zeros(Int, 2, 2)) == [7 8; 9 10] && eof(io) && isempty(read(io))
@assert length(zeros(read(skip(io, -8), Int))) == 10
@assert (try read(io, UInt8); false catch e; e isa EOFError end)
@assert string(read(IOBuffer([fill(0xff, 7); 0x7f]), Int64)) == "9223372036854775807"

seek(io, 1)
print(io, "6")
@assert String(take!(truncate(io, 3))) == "P6\n"
io = IOBuffer("😀a,b")
@assert read(io, Char) == '😀' && readuntil(io, ',') == "a" && read(io, 5) == [0x62]
true
