# dialect: modern
# value: true
io = IOBuffer()
@assert write(io, "é", '\n') == 3
writedlm(io, [1.5 2; 3 4], ',')
@assert String(take!(io)) == "é\n1.5,2.0\n3.0,4.0\n" && isempty(take!(io))
@assert readlines(IOBuffer("a\r\n\nb")) == ["a", "", "b"]
data, names = readdlm(IOBuffer("x,\"y,z\"\n1,2\n3,4\n"), ','; header = true)
@assert data == [1 2; 3 4] && names == ["x" "y,z"]
@assert readdlm(IOBuffer(" 1  2\n\n3\t4"), Int) == [1 2; 3 4]
true
