# value: true
A = reshape(1:6, 2, 3)
@assert numel(A) == endof(A) == countnz(A) == 6 && slice(A, 2, :) == slicedim(A, 1, 2) == [2, 4, 6]
@assert sub2ind((2, 3), 2, 2) == 4 && ind2sub((2, 3), 5) == (1, 3) && logspace(0, 2, 3) ≈ [1, 10, 100]
@assert findn(reshape([0, 1, 0, 0, 0, 0, 0, 1], 2, 2, 2)) == ([2, 2], [1, 2], [1, 2])
@assert spones(sparse([2 0; 0 3])) == eye(2)
trace([1 2; 3 4]) == vecnorm([3 4]) == 5 && chol([4 2; 2 10]) == [2 1; 0 3] && eig([3 0; 0 2])[1] == [2, 3]
