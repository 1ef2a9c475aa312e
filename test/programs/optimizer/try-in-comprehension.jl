# value: [2.0, 3.0, -1.0]
@noinline following(x, n) = [try x[i+1] catch; -1.0 end for i in 1:n]
following([1.0, 2.0, 3.0], 3 + (rand() > 2))
