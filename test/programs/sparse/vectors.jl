# dialect: modern
# value: true
v = sparsevec([4, 2, 4], [1, 5, 2], 5)
@assert v == [0, 5, 0, 3, 0] && nnz(v) == 2 && v.nzind == [2, 4]
nonzeros(v) .*= 2
@assert findnz(v) == ([2, 4], [10, 6])
@assert sparsevec(Dict(2 => 1.5), 3) == [0, 1.5, 0] && spzeros(Int, 2) == [0, 0] && nnz(sprand(7, 1.0)) == 7
@assert dot(sparse(Int8[12 0]), sparse(Int8[12 1])) === Int8(-112)
findnz(sparse([1 0; 2 3])[:, 2]) == ([2], [3])
