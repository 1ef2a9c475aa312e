# The less travelled methods of collections, tuples, errors and text.

d = Dict(1 => 2); c = copy(d); c[3] = 4; length(d) == 1 && isempty(empty(d)) && eltype(d) == Pair{Int,Int} && convert(Dict{Int,Float64}, d)[1] === 2.0 && pop!(d, 5, 0) == 0 && collect(eachindex(d)) == [1] && isempty(empty!(d))
d = Dict((1, 2) => 3); d[4, 5] = 6; d[4, 5] + d[1, 2] == 9 && merge(Dict(1 => 2), Dict(1 => 0.5)) == Dict(1 => 0.5) && merge!(Dict(1 => 2), Dict(2 => 3)) == Dict(1 => 2, 2 => 3) && get((5, 6), 3, 0) == 0
1 in Dict(1 => 2)  # throws CompileError
append!([1], 2) == [1, 2] && append!([1], [2], (3, 4)) == 1:4 && empty([1.5]) isa Vector{Float64} && sizehint!([1], 9) == [1] && hash(2 + 0im) == hash(2) && hash(Set([1, 2])) == hash(Set([2, 1]))
g = (x / 2 for x in 1:3); size(g) == (3,) && first(g, 2) == [0.5, 1] && last(g) == 1.5 && only([7]) == 7 && eltype(zip(1:2, "ab")) == Tuple{Int,Char} && size(collect(Iterators.product(1:2, 1:3))) == (2, 3)
only([1, 2])  # throws ArgumentError
collect(zip(Iterators.flatten([[1, 2], [3]]), 1:3)) == [(1, 1), (2, 2), (3, 3)] && map(+, (1, 2), [3, 4]) == [4, 6] && map(+, 1, 2) == 3 && filter(∉([1]), 1:2) == [2] && [1] ∋ 1
findfirst(isodd, (2, 3)) == 2 && findmax(-x for x in [2, 1]) == (-1, 2) && findnext([true false; false true], CartesianIndex(2, 1)) == CartesianIndex(2, 2) && findfirst([false, true]) == 2 && findprev([true, false], 2) == 1
findlast(isdigit, "é1a") == 3 && findmax(abs, [1, -2]) == (2, 2) && findmin(abs, [1, -2]) == (1, 1) && argmin(abs, [3, -2]) == -2 && replace(x -> x + 1, [1]) == [2]
collect(Iterators.drop(Set(1:3), 1)) == [2, 3] && collect(Iterators.dropwhile(<(2), [1, 2, 1])) == [2, 1] && collect(Iterators.take(Iterators.repeated(5), 2)) == collect(Iterators.repeated(5, 2)) == [5, 5] && length(zip(1:2, Iterators.countfrom())) == 2
s = Set(); push!(s, 1); t = copy(s); isempty(empty!(s)) && length(t) == 1 && isempty(empty(t)) && filter(isodd, Set(1:3)) == Set([1, 3]) && issetequal([1, 2], [2, 1, 1]) && [1] ∪ [2] == [1, 2] && [1, 2] ∩ [2] == [2] && [1, 2] ⊇ [1]

# Pairs, tuples and fields
p = 1 => 2; length(p) == 2 && p[2] == 2 && sum(p) == 3 && reverse(p) == (2 => 1) && isequal(NaN => 1, NaN => 1) && isless(p, 1 => 3) && Real >: Int && nameof(sin) == :sin && nameof(Vector{Int}) == :Array && >=(1)(1)
t = (a = 1, b = 2); x, y = t; !isempty(t) && t[begin] == first(t) == x == 1 && t[end] == last(t) == y == 2 && Tuple(t) == (t...,) == (1, 2) && [v for v in t] == [1, 2] && iterate(t)[1] == 1 && (k = rand(1:2); t[k] == k)
isequal((a = NaN,), (a = NaN,)) && isless((a = 1,), (a = 2,)) && convert(typeof((a = 1.0,)), (a = 1,)) === (a = 1.0,)
t = (5, 6); t[begin] == 5 && eachindex(t) == keys(t) == axes(t)[1] == 1:2 && eltype(()) == Union{} && ntuple(identity, Val(2)) == (1, 2) && t[:] === Tuple(t) === t
a, b = Set([1, 2]); c, rest... = [3, 4, 5]; d, others... = Set([6, 7]); (a, b, c, rest, d, others) == (1, 2, 3, [4, 5], 6, [7])
t = (1, 2); t[1] = 3  # throws CompileError
mutable struct P; x::Int; y::Float64; end; p = P(1, 2); setproperty!(p, :y, 3); getproperty(p, :y) === 3.0 && propertynames(p) == (:x, :y) && fieldtypes(P) == (Int, Float64) && fieldcount(P) == 2

# Errors
AssertionError().msg == DimensionMismatch().msg == BoundsError().msg == "" && occursin("[3]", BoundsError([1], 3).msg) && occursin("1.5", InexactError(:Int, Int, 1.5).msg) && occursin("sin", MethodError(sin, ("a",)).msg) && occursin("x", UndefVarError(:x).msg)
(try Dict(1 => 2)[7] catch e; e isa KeyError && e.key == 7 end) && sprint(showerror, 5) == "5"
again() = rethrow(); try error("a") catch e; again() end  # throws ErrorException
try error("a") catch; rethrow(ArgumentError("b")) end  # throws ArgumentError
missing  # throws CompileError
readline()  # throws CompileError
readlines()  # throws CompileError
push!([1], "a")  # throws CompileError

# Text
Char('a') == 'a' && convert(Int, 'a') == codepoint('a') == 97 && convert(Char, 98) == 1 + 'a' == 'c' - 1 && length('a') == 1 && uppercase('é') == 'É' && lowercase('A') == 'a'
isxdigit('f') && !isxdigit('g') && isletter('é') && isnumeric('½') && ispunct('!') && isuppercase('A') && islowercase('a') && isascii('a') && isascii("abc") && !isascii("é")
s = "aéb"; String(s) == s[:] == s && String(:a) == "a" && Vector{UInt8}("é") == [0xc3, 0xa9] && sizeof(s) == 4 && isempty(one(String)) && eltype(s) == eltype(String) == Char && s[begin] == first(s) == 'a' && last(s) == 'b' && keys(s) == [1, 2, 4]
map(uppercase, "ab") == "AB" && lowercase("AÉ") == "aé" && uppercasefirst("ab c") == "Ab c" && titlecase("ab cD") == "Ab Cd" && strip("xay", ['x', 'y']) == strip(isdigit, "1a2") == lstrip(isdigit, "1a") == rstrip(isdigit, "a2") == "a"
startswith("a")("ab") && endswith("b")("ab") && contains("abc", "bc") && count("aa", "aaaaa") == 2 && collect(eachsplit("a b")) == ["a", "b"]
s = "é a a"; findnext(isspace, s, 4) == 5 && findnext(isspace, s, 6) === nothing && findprev(isletter, s, 3) == 1 && findprev(isdigit, s, 6) === nothing && findprev('a', s, 5) == 4
findprev("ab", "ababab", 5) == 3:4 && findprev("ab", "ababab", 6) == 5:6 && findprev("ab", "ab", 1) === nothing && findprev("é", "éaé", 3) == 1:1
"a" in "ab"  # throws CompileError
sprint(io -> (join(io, 1:3, ", ", " and "); @printf(io, "%3d", 4); printstyled(io, "!"; color = :red)))  # gives "1, 2 and 3  4!"
(Base.OneTo(2), LinRange(0, 1, 2), :, undef, CartesianIndices((2, 2:3)), keys(Dict(1 => 2)), pi)  # gives (Base.OneTo(2), LinRange{Float64}(0.0, 1.0, 2), Colon(), UndefInitializer(), CartesianIndices((2, 2:3)), [1], π)
shown(x) = sprint(show, "text/plain", x); shown(1:2:5) == "1:2:5" && shown(CartesianIndices((2,))) == "CartesianIndices((2,))" && shown(pi) == "π = 3.1415926535897..." && startswith(shown(sin), "sin (generic function") && shown('a') == "'a': ASCII/Unicode U+0061 (category Ll: Letter, lowercase)"
shown(x) = sprint(show, "text/plain", x); d = Dict(1 => 2); shown(Set([1])) == "Set{Int64} with 1 element:\n  1" && shown(keys(d)) == "KeySet for a Dict{Int64, Int64} with 1 entry. Keys:\n  1" && shown(values(d)) == "ValueIterator for a Dict{Int64, Int64} with 1 entry. Values:\n  2"
A = [1 2; 3 4]; summary(1) == "Int64" && summary(view(A, :, 1)) == "2-element view(::Matrix{Int64}, :, 1) with eltype Int64" && summary(transpose(A)) == "2×2 transpose(::Matrix{Int64}) with eltype Int64" && summary(LinRange(0, 1, 2)) == "2-element LinRange{Float64, Int64}"
startswith(summary(eachcol([1 2])), "2-element") && startswith(repr(zip(1:2, 1:2)), "Zip") && time_ns() <= time_ns() && isempty(ARGS) && (@time 1 + 1) == 2
io = IOBuffer(); write(io, 0x61); write(io, [0x62, 0x63]); flush(io); flush(stdout); seekstart(io); text = read(io, String); was_open = isopen(io); close(io); text == "abc" && was_open && !isopen(io) && get(stdout, :compact, false) == false && print(devnull, 1) === nothing

# Streams
io = IOBuffer(); write(io, Int16(1), Int16(2), Int8(1) // Int8(2)); seekstart(io); read(io, Int16, 2) == [1, 2] && read(io, Rational{Int8}) == 1//2 && position(seekend(io)) == 6 && isreadable(io) && iswritable(io) && iswritable(stdout) && !isreadable(stdout)
bytes = UInt8[0, 0]; readbytes!(IOBuffer("abc"), bytes) == 2 && bytes == [0x61, 0x62] && readchomp(IOBuffer("a\n")) == "a" && countlines(IOBuffer("a\nb\n")) == 2 && ntoh(0x0102) == 0x0201 && ltoh(1) == htol(1) == 1
sprint(writedlm, Any[1 "a"; 'b' 2.5], ',') == "1,a\nb,2.5\n" && readdlm(IOBuffer("a,b"), ',', Symbol) == [:a :b] && readdlm(IOBuffer("a,b"), ',', Char) == ['a' 'b']
findfirst("a", "baa") == findnext("a", "baa", 1) == 2:2 && findlast('a', "baa") == 3
