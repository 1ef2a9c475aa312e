# dialect: modern
# value: true
@assert isequal(sort([NaN, 0.0, -0.0, -1]), [-1, -0.0, 0.0, NaN]) && isequal(sort([1, NaN]; rev = true), [NaN, 1])
@assert sort(["b", "a", "C"]) == ["C", "a", "b"] && sort([3 1; 2 4]; dims = 2) == [1 3; 2 4]
scrambled = [mod(37k, 101) for k in 1:100]
@assert sort(scrambled; lt = >) == 100:-1:1 && scrambled[sortperm(scrambled)] == 1:100
@assert sort(1:100; by = isodd) == [2:2:100; 1:2:99] && sortperm([1, 2, 1]; rev = true) == [2, 1, 3]
@assert invperm([2, 3, 1]) == [3, 1, 2] && partialsort(scrambled, 2:3) == [2, 3] && !issorted(scrambled)
@assert searchsorted([1, 3, 3, 7], 3) == 2:3 && searchsortedfirst([1, 3], 9) == 3 && searchsortedlast([1, 3], 0) == 0
v = [4, 3, 2, 1]
sort!(view(v, 1:3))
@assert v == [2, 3, 4, 1]
true
