# Sparse factorisations and solves.

# L * U == scaled[p, q], where scaled is Rs .* A.
struct SparseLU{T,R} <: Factorization{T}
    scaled::SparseMatrixCSC{T,Int32}
    Rs::Array{R,1}
    lower::_Supernodes{T}
    U::SparseMatrixCSC{T,Int32}
    rows::_Table
    columns::_Table
    info::Int
end

struct SparseCholesky{T,R} <: Factorization{T}
    lu::SparseLU{T,R}
    info::Int
end

size(F::SparseLU) = size(F.U)
size(F::SparseCholesky) = size(F.lu)
issuccess(F::Union{SparseLU,SparseCholesky}) = F.info == 0

function lu(A::_Sparse; check::Bool = true)
    F = _sparse_lu(_converted(_factor_type(eltype(A)), Int32, _squared(A)), true)
    _check_pivot(!check || F.info == 0, F.info)
    return F
end

# Takes S for its own. Without `pivoting` it leaves the diagonal only for a zero.
@noinline function _sparse_lu(S::SparseMatrixCSC{T,Int32}, pivoting::Bool) where {T}
    n = S.n
    scales = _equilibrate_rows!(S)
    on_diagonal = count(j -> !iszero(_at(S, j, j)), 1:n) >= 0.9n
    columns = _minimum_degree_order(on_diagonal ? _edge_cliques(S) : _row_cliques(S))
    L = _Supernodes{T}(0, _table(n + 1), _table(n + 1), _table(n + 1), _table(nnz(S)), Array{T,1}(undef, nnz(S)))
    L.first_column[1] = L.first_row[1] = L.first_value[1] = 1
    U = _sparse_with_room(T, Int32, n, n, nnz(S))
    rows = _table(n)
    info = _sparse_eliminate!(L, U, rows, S, columns, !pivoting ? 0.0 : on_diagonal ? 0.01 : 0.1)
    return SparseLU{T,real(T)}(S, scales, L, info == 0 ? _trimmed!(U) : zero(U), rows, columns, info)
end

# Scales each row by a power of two, to a sum near one, so that pivots of different rows compare fairly.
function _equilibrate_rows!(S::SparseMatrixCSC{T}) where {T}
    scales = zeros(real(T), S.m)
    _each_stored((i, j, x) -> scales[i] += _pivot_size(x), S)
    map!(total -> inv(_power_of_two_near(max(total, floatmin(total)))), scales)
    for k in 1:nnz(S)
        S.nzval[k] *= scales[_row(S, k)]
    end
    return scales
end

@noinline function _solve!(F::SparseLU{T}, X::Array{S}) where {T,S}
    _check_pivot(F.info == 0, F.info)
    n = size(X, 1)
    b, x = Array{T,1}(undef, n), Array{T,1}(undef, n)
    # Real factors solve for the two parts of a complex right side in turn.
    split = S <: Complex && T <: Real
    for c in 1:size(X, 2), part in 1:(split ? 2 : 1)
        for i in 1:n
            b[i] = F.Rs[i] * (!split ? X[i, c] : part == 1 ? real(X[i, c]) : imag(X[i, c]))
        end
        _refined_solve!(x, F, b)
        for i in 1:n
            X[i, c] = !split ? x[i] : part == 1 ? S(x[i], imag(X[i, c])) : S(real(X[i, c]), x[i])
        end
    end
    return X
end

# Threshold pivoting lets errors grow further than partial pivoting does. Where they have, solving for the residual
# wins the digits back.
@noinline function _refined_solve!(x::Array{T,1}, F::SparseLU{T}, b::Array{T,1}) where {T}
    n = length(b)
    residual, y = copy(b), Array{T,1}(undef, n)
    fill!(x, zero(T))
    for attempt in 1:3
        _supernodal_solve!(F.lower, residual)
        for j in 1:n
            y[j] = residual[F.rows[j]]
        end
        _sparse_substitute!(F.U, y, true)
        for j in 1:n
            x[F.columns[j]] += y[j]
        end
        residual .= b
        _add_sparse_columns!(residual, F.scaled, x, -one(T), one(T))
        _largest_size(residual) > 32 * eps(real(T)) * _largest_size(x) || break
    end
    return nothing
end

# For a triangular S whose diagonal is stored.
@noinline function _sparse_substitute!(S::SparseMatrixCSC, X::Array, upper::Bool)
    rowval, nzval = S.rowval, S.nzval
    for c in 1:size(X, 2), step in 1:S.n
        j = upper ? __sub(__add(S.n, 1), step) : step
        first, last = _stored(S, j).start, _stored(S, j).stop
        x = _read(X, (j, c)) / _at(nzval, upper ? last : first)
        _write!(X, x, (j, c))
        for k in __add(first, Int(!upper)):__sub(last, Int(upper))
            place = (_index_at(rowval, k), c)
            _write!(X, _read(X, place) - _at(nzval, k) * x, place)
        end
    end
    return X
end

@noinline function _solve_sparse_triangle(S, B, upper)
    _check_diagonal(S)
    return _sparse_substitute!(dropzeros(S), _copy_as(_factor_type(S, B), B), upper)
end

_solve(A::_SparseTriangle, B) = _solve_sparse_triangle(_csc(A), B, _is_upper(A))

function _solve(A::_Sparse, B)
    T = _factor_type(A, B)
    S = _converted(eltype(A) <: Real ? real(T) : T, Int32, A)
    S.m == S.n || return _sparse_least_squares(S, B)
    upper = istriu(S)
    return upper || istril(S) ? _solve_sparse_triangle(S, B, upper) : _solve_copy(_sparse_lu(S, true), B)
end

# With T the taller of S and S', the square matrix [αI T; T' 0] is as sparse as S, and unlike T' * T does not square its
# condition number. It is singular unless S has full rank.
function _sparse_least_squares(S::SparseMatrixCSC{T}, B) where {T}
    tall = S.m > S.n
    long, short = max(S.m, S.n), min(S.m, S.n)
    adjoined = _transposed(S, true)
    K = _augmented(tall ? S : adjoined, tall ? adjoined : S)
    skipped = tall ? 0 : long
    Y = __generate(_factor_type(S, B), (long + short, _tail(size(B))...)) do i, c...
        skipped < i <= skipped + S.m ? _at(B, i - skipped, c...) : zero(_factor_type(S, B))
    end
    _solve!(_sparse_lu(K, true), Y)
    return __generate((i, c...) -> _at(Y, i + long - skipped, c...), (S.n, _tail(size(B))...))
end

@noinline function _augmented(tall::SparseMatrixCSC{T}, wide::SparseMatrixCSC{T}) where {T}
    alpha = _power_of_two_near(_largest_size(tall.nzval)) / 1024
    K = _sparse_with_room(T, Int32, tall.m + tall.n, tall.m + tall.n, tall.m + 2 * nnz(tall))
    count = 0
    for j in 1:K.n
        left = j <= tall.m
        left && (count = _append_entry!(K, count, j, alpha))
        block = left ? wide : tall
        for k in _stored(block, left ? j : j - tall.m)
            count = _append_entry!(K, count, _row(block, k) + (left ? tall.m : 0), _stored_value(block, k))
        end
        _close_column!(K, j, count)
    end
    return K
end

@noinline _largest_size(v::Array{T,1}) where {T} = maximum(_pivot_size, v; init = zero(real(T)))

function _checked_order(F::SparseLU, order)
    _check_pivot(F.info == 0, F.info)
    return _index_vector(order.data)
end

_property(F::SparseLU, ::Val{:p}) = _checked_order(F, F.rows)
_property(F::SparseLU, ::Val{:q}) = _checked_order(F, F.columns)
_destructure(F::SparseLU, k) = __static(k) == 1 ? F.L : (F.U, F.p, F.q, F.Rs)[k-1]

function _property(F::SparseLU{T}, ::Val{:L}) where {T}
    n, nodes = F.U.n, F.lower
    position = _last_positions(F.p, n)
    L = _sparse_with_room(T, Int32, n, n, nnz(F.U))
    count = 0
    for s in 1:nodes.count, c in 1:_node_width(nodes, s)
        height = _node_height(nodes, s)
        for k in c:height
            row = position[nodes.rows[nodes.first_row[s]+k-1]]
            count = _append_nonzero!(L, count, row, k == c ? one(T) : nodes.values[nodes.first_value[s]+(c-1)*height+k-1])
        end
        _close_column!(L, nodes.first_column[s] + c - 1, count)
    end
    return _sort_rows!(_trimmed!(L))
end

function _is_odd_permutation(order)
    p = _Table(copy(order.data))
    odd = false
    for j in 1:length(p)
        while p[j] != j
            k = p[j]
            p[j], p[k] = p[k], k
            odd = !odd
        end
    end
    return odd
end

function _determinant_parts(F::SparseLU{T}) where {T}
    F.info == 0 || return zeros(T, 1)
    odd = _is_odd_permutation(F.rows) != _is_odd_permutation(F.columns)
    return __generate(j -> (odd && j == 1 ? -1 : 1) * F.U[j, j] / F.Rs[F.rows[j]], T, (F.U.n,))
end

# Elimination down the diagonal of a Hermitian matrix is its Cholesky factorisation, but for the scaling of the rows.
function cholesky(A::_Sparse; check::Bool = true)
    T = _factor_type(eltype(A))
    S = _converted(T, Int32, _squared(A))
    hermitian = ishermitian(S)
    F = _sparse_lu(hermitian ? S : zero(S), false)
    info = hermitian ? F.info : -1
    for j in 1:S.n
        info == 0 || break
        F.rows[j] == F.columns[j] && real(F.U[j, j]) > 0 || (info = j)
    end
    check && _check_definite(info)
    return SparseCholesky{T,real(T)}(F, info)
end

_checked_lu(F::SparseCholesky) = (_check_definite(F.info); F.lu)
_solve!(F::SparseCholesky, X::Array) = _solve!(_checked_lu(F), X)
_determinant_parts(F::SparseCholesky) = map(real, _determinant_parts(_checked_lu(F)))
_property(F::SparseCholesky, ::Val{:p}) = _checked_lu(F).p

function _property(F::SparseCholesky, ::Val{:L})
    scales = F.lu.Rs[F.p]
    return Diagonal(inv.(scales)) * F.lu.L * Diagonal(scales .* sqrt.(_determinant_parts(F)))
end
