# dialect: modern
# value: true
# Each error is that of the first check to fail, though only the subscript is tested on the way.
@noinline lookup(table, p) = table[floor(Int, p)+1]
@noinline corner(A, i, j) = A[i+2, j-2]
@noinline with_rest(table, p) = (table[floor(Int, p)+1], floor(p))
outcome(f) = try; string(f()); catch e; string(typeof(e)); end

table = [10.0, 20.0, 30.0]
@assert [outcome(() -> lookup(table, p)) for p in [-0.0, 0.99, 2.5, 3.0, -0.5, 2.0^31, 2.0^32, 1e16, 1e19, -Inf, NaN]] ==
    ["10.0", "10.0", "30.0", "BoundsError", "BoundsError", "BoundsError", "BoundsError", "OverflowError", "InexactError", "InexactError", "InexactError"]
most = 9007199254740991
@assert [outcome(() -> corner([1 2; 3 4], i, j)) for (i, j) in [(0, 3), (1, 3), (most, 3), (5, -most), (2^32, 3)]] ==
    ["3", "BoundsError", "OverflowError", "OverflowError", "BoundsError"]
@assert [with_rest(table, p)[2] for p in [-0.0, 1.5]][1] === -0.0
true
