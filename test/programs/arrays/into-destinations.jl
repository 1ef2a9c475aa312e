# dialect: modern
# value: true
A = [1 2; 3 4]
@assert sum!([0, 0], A) == [3, 7] && maximum!([0 0], A) == [3 4] && minimum!([0, 0], A) == [1, 3]
@assert permutedims!(zeros(2, 2), A, (2, 1)) == [1 3; 2 4] && map!(-, zeros(2, 2), A) == -A
@assert copyto!(zeros(3), 2, A, 3, 2) == [0, 2, 4] && copy!(zeros(2, 2), A) == A
transpose!(A, A) == [1 3; 2 4]
