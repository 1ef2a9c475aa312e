# dialect: modern
# value: true
Random.seed!(10)
S = sparse([2, 1, 2, 2], [1, 2, 1, 2], [1, 0, 4, 6], 3, 2)
@assert (S.colptr, rowvals(S), nonzeros(S)) == ([1, 2, 4], [2, 1, 2], [5, 0, 6]) && nzrange(S, 2) == 2:3
@assert nnz(S) == 3 && nnz(dropzeros(S)) == 2
@assert sparse([1, 1], [1, 1], [2, 5], 1, 1, max)[1, 1] == 5

# One long column, in the wrong order.
@assert sparse(500:-1:1, ones(Int, 500), 500:-1:1).nzval == 1:500
@assert spdiagm(-1 => [1, 2], 1 => [3]) == [0 3 0; 1 0 0; 0 2 0]
@assert blockdiag(S, speye(Int, 1)) == [0 0 0; 5 6 0; 0 0 0; 0 0 1]
@assert nnz(sprand(5, 4, 1.0)) == 20 && nnz(sprand(5, 4, 0.0)) == 0 && abs(nnz(sprand(1000, 1000, 0.01)) - 10000) < 500

function raises(f, E)
    try
        f()
    catch e
        return e isa E
    end
    return false
end
@assert raises(() -> sparse([0], [1], [1]), ArgumentError) && raises(() -> sparse([1, 2], [1], [1]), ArgumentError)
@assert raises(() -> SparseMatrixCSC(2, 1, [1, 3], [2, 1], [1, 1]), ArgumentError)
@assert raises(() -> S[4, 1], BoundsError) && raises(() -> S * S, DimensionMismatch)
@assert raises(() -> S[1:2, :] = [1 2; 3 4.5], InexactError) && S == [0 0; 5 6; 0 0]
true
