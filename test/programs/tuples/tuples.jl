# dialect: modern
# value: true
t = (1, 2.5, "c")
@assert length(t) == 3 && t[end] == "c" && first(t) == 1 && t[2:end] == (2.5, "c") && t[3:-2:1] == ("c", 1)
@assert reverse(t) == ("c", 2.5, 1) && 2.5 in t && !(7 in t)
@assert map(+, (1, 2), (10, 20)) === (11, 22) && ntuple(i -> 2i, 3) === (2, 4, 6)
@assert (1, 2) < (1, 3) && (1,) < (1, 0) && !isless((2, 0), (1, 9)) && (1, 2) != (1, 2, 3)
@assert (1, 2) .+ 1 === (2, 3) && (1, 2) .* [1 10] == [1 10; 2 20]
@assert sum((1, 2, 3)) === 6 && maximum((1, 5, 2)) === 5 && prod(()) == 1
@assert convert(Tuple{Float64,Int}, (1, 2.0)) === (1.0, 2) && NTuple{2,Int}([3, 4]) === (3, 4)
@assert [2x for x in (1, 2.5)] == [2, 5] && [x for x in (1, 2.5)] == [1, 2.5] && Tuple([1, 2]) === (1, 2)
a, b = [10, 20, 30]
head, rest... = (1, 2, 3)
@assert (a, b, head, rest) == (10, 20, 1, (2, 3))
true
