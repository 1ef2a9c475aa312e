# dialect: modern
# value: true
@assert mean(1:4) == 2.5 && mean(abs, [-1, 3]) == 2 && mean(x for x in 1:5 if isodd(x)) == 3 && isnan(mean(Float64[]))
@assert mean(Float32[1, 2]) === 1.5f0 && mean([1 2; 3 6]; dims = 2) == reshape([1.5, 4.5], 2, 1)
x = [2, 4, 4, 4, 5, 5, 7, 9]
@assert std(x; corrected = false) == 2 && var(x) == 32 / 7 && var(x .+ 1e9) == 32 / 7 && var([1 2; 3 6]; dims = 1) == [2 8]
@assert median(x) == 4.5 && median([3, 1, 2]) === 2.0 && isnan(median([1, NaN, 2])) && median([1 2; 3 6]; dims = 1) == [2 4]
@assert quantile(1:5, [0, 0.375, 1]) == [1, 2.5, 5]
@assert cov([1, 2, 3], [2, 4, 9]) == 3.5 && cov([1 2; 2 4; 3 9]) == [1 3.5; 3.5 13] && cor([1, 2, 3], [6, 4, 2]) == -1
@assert var([[1, 2], [2, 4], [3, 9]]) == [1, 13] && cov([[1, 2], [2, 4], [3, 9]]) == [1 3.5; 3.5 13]
true
