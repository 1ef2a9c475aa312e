# Joining blocks of which at least one is sparse.

function _sparse_cat(along::Val{D}, blocks...) where {D}
    _joint_rank(blocks, along) isa Val{2} || return _cat(_joint_type(blocks), along, blocks)
    return _sparse_hvcat(D == 1 ? 1 : length(blocks), blocks...)
end

function _sparse_hvcat(rows, blocks...)
    is_whole = rows isa Integer ? rows > 0 && rem(length(blocks), rows) == 0 : all(k -> k > 0, rows) & (sum(rows) == length(blocks))
    __require(is_whole, "ArgumentError", "{} blocks cannot be arranged in rows of {}", length(blocks), rows)
    parts = __map_tuple(_csc, blocks)
    return _assemble(visit -> _walk_blocks(visit, rows, parts), parts)
end

"""
    blockdiag(A, B, ...)

The sparse matrix with the given ones along its diagonal.
"""
function blockdiag(blocks::AbstractMatrix...)
    parts = __map_tuple(_csc, blocks)
    return _assemble(parts) do visit
        __fold_tuple(((top, left), S) -> (visit(S, top, left); (top + S.m, left + S.n)), (0, 0), parts)
    end
end

# `walk(visit)` calls `visit(part, top, left)` from the top down, which keeps the rows sorted, and returns the size.
function _assemble(walk, parts::Tuple)
    m, n = walk((S, top, left) -> nothing)
    Ti = __fold_tuple((Ti, S) -> promote_type(Ti, _index_type(S)), Bool, parts)
    result = _sparse_with_room(_joint_type(parts), Ti, m, n, __fold_tuple((count, S) -> count + nnz(S), 0, parts))
    fill!(result.colptr, 0)
    walk((S, top, left) -> _count_part!(result, S, left))
    _starts_from_counts!(result.colptr)
    walk((S, top, left) -> _place_part!(result, S, top, left))
    return result
end

@noinline function _count_part!(result::SparseMatrixCSC, S::SparseMatrixCSC, left::Int)
    for j in 1:S.n
        result.colptr[left+j+1] += length(_stored(S, j))
    end
    return nothing
end

@noinline function _place_part!(result::SparseMatrixCSC, S::SparseMatrixCSC, top::Int, left::Int)
    _each_stored((i, j, x) -> _drop_in!(result, __add(top, i), __add(left, j), x), S)
    return nothing
end
