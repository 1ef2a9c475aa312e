# dialect: modern
# value: true
@assert findmax([3, 9, 9]) == (9, 2) && argmin([2.0, NaN, 1.0]) == 2 && argmax(abs, [1, -5]) == -5
@assert argmax([1 9; 3 4]) == CartesianIndex(1, 2) && findmin([1 9; 3 4]; dims = 1)[1] == [1 4]
@assert findall(isodd, [1, 2, 3]) == [1, 3] && findfirst(==(5), [1, 2]) === nothing && findlast([true, true, false]) == 2
@assert findnext(isodd, [1, 2, 3], 2) == 3 && findprev(isodd, [1, 2, 3], 2) == 1
@assert filter(>(1), [1 2; 3 4]) == [3, 2, 4] && replace([1, 2], 1 => 2, 2 => 0.5) == [2, 0.5]
@assert [1.0, 2.0] ≈ [1.0, 2.0 + 1e-12] && !([1.0] ≈ [1.1]) && clamp!([1, 5, 9], 2, 6) == [2, 5, 6]
true
