# Triangular solves on blocks. Only the lower triangle needs code: an upper one is a lower one turned round.

# Overwrites X with L \ X. With `unit`, L's diagonal counts as ones.
@noinline function _substitute!(L::_Strided{T}, X::_Strided{T}, unit::Bool) where {T}
    n = L.m
    if abs(L.down) <= abs(L.across)
        for c in 1:X.n, j in 1:n
            x = unit ? _entry(X, j, c) : _entry(X, j, c) / _entry(L, j, j)
            _set_entry!(X, x, j, c)
            for i in __add(j, 1):n
                _set_entry!(X, _entry(X, i, c) - _entry(L, i, j) * x, i, c)
            end
        end
    else
        for c in 1:X.n, i in 1:n
            known = zero(T)
            @simd for j in 1:__sub(i, 1)
                known += _entry(L, i, j) * _entry(X, j, c)
            end
            x = _entry(X, i, c) - known
            _set_entry!(X, unit ? x : x / _entry(L, i, i), i, c)
        end
    end
    return nothing
end

# The same for many columns: halving L leaves nearly all the work to the matrix product.
@noinline function _substitute_blocked!(L::_Strided{T}, X::_Strided{T}, unit::Bool)::Nothing where {T}
    if L.m <= 16 || X.n < 4
        _substitute!(L, X, unit)
        return nothing
    end
    half = 4 * div(L.m, 8)
    rest = L.m - half
    top = _subblock(X, 0, 0, half, X.n)
    bottom = _subblock(X, half, 0, rest, X.n)
    _substitute_blocked!(_subblock(L, 0, 0, half, half), top, unit)
    _gemm!(bottom, _subblock(L, half, 0, rest, half), top, -one(T), one(T))
    _substitute_blocked!(_subblock(L, half, half, rest, rest), bottom, unit)
    return nothing
end

# These solve for the first rows of an array, as many as the triangle has.
_solve_lower!(L::_Strided, X::Array, unit::Bool) = _solve_block!(L, _leading_rows(X, L.m), unit, X)
_solve_upper!(U::_Strided, X::Array, unit::Bool) = _solve_block!(_half_turn(U), _upside_down(_leading_rows(X, U.m)), unit, X)

_leading_rows(X, count) = _subblock(_block(X), 0, 0, count, size(X, 2))
_solve_block!(L, block, unit, X) = ndims(X) == 1 ? _substitute!(L, block, unit) : _substitute_blocked!(L, block, unit)

_check_pivot(ok, k) = __require(ok, "SingularException", "matrix is singular: pivot {} is zero", k)

function _check_diagonal(A)
    for k in 1:size(A, 1)
        _check_pivot(!iszero(_at(A, k, k)), k)
    end
end
