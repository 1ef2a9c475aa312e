# dialect: modern
# value: true
@assert indexin([2, 9], [1, 2, 2]) == [2, nothing] && insorted(2, [1, 2]) && !insorted(3, [1, 2])
@assert varm([1, 3], 0) == 10 && stdm([1, 3], 2; corrected = false) == 1
@assert collect(Iterators.flatmap(n -> 1:n, 1:2)) == [1, 1, 2] && logrange(1, 4; length = 3) == [1, 2, 4]
@assert Base.tail((1, 2, 3)) == (2, 3) && Base.front((1, 2, 3)) == (1, 2) && range(stop = 5, length = 2) === 4:5
@assert randstring("a", 2) == "aa" && length(randstring()) == 8 && randsubseq(1:3, 1) == 1:3
true
