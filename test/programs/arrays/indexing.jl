# dialect: modern
# value: true
A = reshape(collect(1:24), 2, 3, 4)
@assert A[2, 3, 4] == A[24] == A[end] == A[2, 3, 4, 1] == A[CartesianIndex(2, 3), 4] == 24
@assert A[1, :, 2] == [7, 9, 11] && A[:, 2, [4, 1]] == [21 3; 22 4] && A[3:5] == [3, 4, 5] && A[:] == 1:24
@assert A[[1 2; 23 24]] == [1 2; 23 24] && A[Int32[2, 1], 1, 1] == [2, 1] && size(A[:, 9:8, :]) == (2, 0, 4)
@assert A[A .% 10 .== 0] == [10, 20] && A[[true false false; false false true], 2] == [7, 12]
@assert A[findall(A .> 22)] == [23, 24] && findall([false true; true false]) == [CartesianIndex(2, 1), CartesianIndex(1, 2)]
@assert A[CartesianIndices((1:1, 2:3, 4:4))] == reshape([21, 23], 1, 2, 1)
@assert ["a", "b", "c"][[true, false, true]] == ["a", "c"] && isempty(A[falses(24)])
@assert checkbounds(Bool, A, :, 3, 1:4) && !checkbounds(Bool, A, 1, 1) && !checkbounds(Bool, A, [25])
true
