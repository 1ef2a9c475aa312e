# Ranges, and the checks on indices.

# Ranges that reach the ends of their type
r = -2:2:typemax(Int); last(r) == typemax(Int) - 1 && !isempty(r) && 4 in r && !(5 in r) && typemax(Int) - 1 in r && length(r) == typemax(Int) ÷ 2 + 2
s = 0; for i in -2:2:typemax(Int); i > 4 && break; global s += i; end; s == 4
s = 0; for i in 2:-3:typemin(Int); i < -5 && break; global s += i; end; s == -3
r = typemin(Int):typemax(Int):typemax(Int); collect(r) == [typemin(Int), -1, typemax(Int) - 1] && length(r) == 3 && r[2] == -1
r = typemax(Int):-2:typemin(Int); last(r) == typemin(Int) + 1 && -1 in r && !(0 in r) && !(0.5 in r)
length(typemin(Int):typemax(Int))  # throws OverflowError
length(0:typemax(Int))  # throws OverflowError
length(1:typemax(Int)) == typemax(Int) && isempty(typemax(Int):2:0) && length(typemax(Int):2:typemin(Int)) == 0 && 7 in typemin(Int):typemax(Int)
m = typemax(UInt64); length(m-2:m) == 3 && collect(m-4:2:m) == [m - 4, m - 2, m] && collect(m:-1:m-1) == [m, m - 1] && m - 1 in m-3:2:m
m = typemax(UInt64); reverse(m-1:m) == [m, m - 1] && (m-3:m)[2:3] == m-2:m-1 && isempty(reverse(0x01:0x00))
collect(Int8(-128):Int8(100):Int8(127)) == [-128, -28, 72] && length(0x00:0xff) == 256 && collect(0x05:-2:0x00) == [5, 3, 1]
collect(zip(0:typemax(Int), [5, 6])) == [(0, 5), (1, 6)] && collect(Iterators.take(0:typemax(Int), 2)) == [0, 1] && (0:2:typemax(Int))[2:3] == [2, 4] && maximum(-2:2:typemax(Int)) == typemax(Int) - 1
(0:2:typemax(Int))[end] == typemax(Int) - 1 && (1:typemax(Int))[end-1] == typemax(Int) - 1 && (typemax(Int):-1:1)[end] == 1
(0:2:typemax(Int))[typemax(Int)]  # throws BoundsError

# A range of Bool is a mask
r = 10:11; r[false:true] == [11] && view(r, false:true) == [11] && [1, 2][false:true] == [2] && (5, 6)[false:true] == [6]
(1.0:2.0)[false:true] == [2.0] && (10:10)[true:true] == [10] && isempty((10:10)[false:false]) && view([1 2; 3 4], false:true, :) == [3 4]
(1:3)[false:true]  # throws BoundsError
v = [1, 2]; v[false:true] = [9]; v == [1, 9] && deleteat!(v, false:true) == [1] && checkbounds(Bool, [1, 2], false:true) && !checkbounds(Bool, [1, 2], true:true)
"ab"[false:true]  # throws ArgumentError
collect(false:true) == [false, true] && sum(false:true) == 1 && collect(reverse(false:true)) == [true, false] && true in false:true

# A program's own array type
struct Squares <: AbstractVector{Int}; n::Int; end; Base.size(s::Squares) = (s.n,); Base.getindex(s::Squares, i::Int) = i^2;
    fails(f) = try f(); false catch e; e isa BoundsError end; s = Squares(3);
    s[[3, 1]] == [9, 1] && fails(() -> s[[7]]) && fails(() -> s[[0 1]]) && fails(() -> s[2:5]) && fails(() -> view(s, [4])) && fails(() -> s[[CartesianIndex(4)]])
struct Grid <: AbstractMatrix{Int}; end; Base.size(::Grid) = (2, 2); Base.getindex(::Grid, i::Int, j::Int) = 10i + j; Grid()[[2, 5]]  # throws BoundsError

# checkbounds
A = zeros(5, 4, 3); !checkbounds(Bool, A, CartesianIndex(1)) && !checkbounds(Bool, A, CartesianIndex(1, 1)) && checkbounds(Bool, A, CartesianIndex(2, 2, 2, 1)) && checkbounds(Bool, A, 60)
checkbounds(zeros(2, 2), CartesianIndex(1))  # throws BoundsError
checkbounds(Bool, zeros(2, 1), CartesianIndex(2)) && checkbounds(Bool, zeros(2, 2), [CartesianIndex(1, 2)]) && checkbounds(Bool, zeros(2, 2), :, [1, 2]) && [1 2; 3 4][CartesianIndex(3)] == 2
checkindex(Bool, 1:20, 8) && !checkindex(Bool, 1:20, 21) && checkindex(Bool, 1:20, 2:3) && checkindex(Bool, 1:2, :) && !checkindex(Bool, 1:2, [true])

# Indices whose number of coordinates is known only at run time
A = [1 2; 3 4]; I = CartesianIndex.(Tuple.([[1, 2], [2, 1]])); A[I] == [2, 3] && view(A, I) == [2, 3] && checkbounds(Bool, A, I) && (A[I] .= 0; A == [1 0; 0 4])
A = reshape(1:8, 2, 2, 2); A[CartesianIndex.(Tuple.([[1, 2], [2, 1]])), 2] == [7, 6] && A[[CartesianIndex(v...) for v in [[1, 2, 2]]]] == [7]
[1 2; 3 4][CartesianIndex.(Tuple.([[1, 2, 2]]))]  # throws BoundsError

# Exact ranges
range(0, step = 1//3, length = 3)[2] === 1//3 && range(0, stop = 3//7, length = 4)[2] === 1//7 && range(1//2, length = 2) == [1//2, 3//2]
range(stop = 1//2, step = 1//3, length = 2) == [1//6, 1//2] && LinRange(1//3, 1, 4)[2] === 5//9 && eltype(range(1//2, 2.0, length = 2)) == Float64
r = 1//3:1//3:2; length(r) == 6 && 2//3 in r && !(1//2 in r) && 1.0 in r && !(1 / 3 in r) && r[2:2:4] == [2//3, 4//3] && sum(r) === 7//1 && reverse(r)[1] === 2//1
r = range(1.0 + 0im, step = 1im, length = 3); r == [1, 1 + im, 1 + 2im] && eltype(r) == ComplexF64 && last(r) == 1 + 2im && step(r) == im && -r[2:3] == [-1 - im, -1 - 2im] && first(r) == 1
range(0, 2im, length = 3) == [0, im, 2im] && StepRangeLen(1, 0, 3) == [1, 1, 1] && StepRangeLen(0.5, 0.25, 2) == [0.5, 0.75]

# Sets of ranges
intersect([2, 5], 1:10^12) == [2, 5] && intersect(1:10^12, [2, 5, 0]) == [2, 5] && setdiff([0, 2], 1:10^12) == [0] && issubset([2.0, 5], 1:10^12)
isdisjoint(1:10^12, [0]) && !isdisjoint([7], 1:10^12) && isdisjoint(1:2:10^12, 2:2:10^12) && issubset(2:4:10^11, 0:2:10^12) && !issubset(1:10^12, [1])
intersect(1:3:10^12, 2:5:10^12) == 7:15:10^12 && intersect(10:-2:0, 1:5) == [4, 2] && intersect(1:5, 10:-2:0) == [2, 4] && 1:10^12 == 1:1:10^12
all(intersect(a:b:c, d:e:f) == filter(in(collect(d:e:f)), a:b:c) for a in -2:2, b in (-3, -1, 2, 4), c in (-9, 0, 11), d in (-7, 0, 8), e in (-2, 1, 3, 6), f in (-8, 9))
all(issubset(a:b:c, 0:e:6) == all(in(0:e:6), a:b:c) for a in -1:3, b in (-2, 1, 2, 4), c in (0, 3, 6), e in 1:3)
isempty(intersect(["a", 'b', -0.0], 0:3)) && intersect(['b', 'z'], 'a':'c') == ['b'] && intersect(0.5:0.5:2, [1, 3]) == [1.0]
r = 1:10^12; mean(r) == median(r) == (10^12 + 1) / 2 && var(r) ≈ 1e24 / 12 && issorted(r) && allunique(r) && findmax(r) == (10^12, 10^12) && argmin(r) == 1 && extrema(r) == (1, 10^12)
sum(1:2:2 * 10^7) == 10^14 && var(1:2:9) == 10 && var(1:4; corrected = false) == 1.25 && !issorted(3:-1:1) && issorted(3:-1:1; rev = true) && median(1:4; dims = 1) == [2.5]

# Strings order by code point
"\uffff" < "\U10000" && "a\ue000" < "a😀" && !("😀" < "\uff5e") && "😀" < "😁" && "a" < "ab" && cmp("b", "ab") == 1 && Symbol("\uffff") < Symbol("😀")
sort(["😀", "～", "z", ""]) == ["", "z", "～", "😀"]

# int64: wide
r = -2:2:typemax(Int); last(r) == typemax(Int) - 1 && 4 in r && length(r) == 2^62 + 1 && [i for i in 10:-3:1] == [10, 7, 4, 1]
s = 0; for i in typemin(Int):typemax(Int); global s += 1; s == 3 && break; end; s == 3
s = 0; for i in 0:typemax(Int); global s += 1; s == 3 && break; end; s == 3
intersect(1:10^12, [5, 2, 0]), intersect(9:-1:1, [2, 5]), intersect(1:2, [3, 2, 1])  # gives ([2, 5], [5, 2], [1, 2])
