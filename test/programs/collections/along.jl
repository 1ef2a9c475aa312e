# dialect: modern
# value: true
A = [1 2 3; 4 5 6]
@assert cumsum(A; dims = 1) == [1 2 3; 5 7 9] && cumsum(A; dims = 2) == [1 3 6; 4 9 15] && cumprod(1:4) == [1, 2, 6, 24]
@assert cumsum(Int8[100, 100]) == [100, 200] && accumulate(+, [1, 2]; init = 0.5) == [1.5, 3.5] && isempty(cumsum(Int[]))
@assert diff(A; dims = 2) == [1 1; 1 1] && diff([1, 4, 9]) == [3, 5]
@assert reverse(A) == [6 5 4; 3 2 1] && reverse(A; dims = 1) == [4 5 6; 1 2 3] && reverse!([1, 2, 3, 4], 2, 4) == [1, 4, 3, 2]
@assert circshift(A, (1, -1)) == [5 6 4; 2 3 1] && circshift(1:3, 4) == [3, 1, 2] && rotl90(A) == [3 6; 2 5; 1 4]
@assert mapslices(cumsum, A; dims = 2) == cumsum(A; dims = 2)
@assert mapslices(sum, reshape(1:8, 2, 2, 2); dims = (1, 2)) == reshape([10, 26], 1, 1, 2)
@assert mapslices(sum, reshape(1:8, 2, 2, 2); dims = [1, 3]) == reshape([14, 22], 1, 2, 1)
@assert prod!([0, 0], A) == [6, 120] && mean!([0.0, 0.0], A) == [2, 5] && invpermute!([1, 2, 3], [2, 3, 1]) == [3, 1, 2]
true
