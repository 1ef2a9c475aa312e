# Sparse matrices as text.

function _shown(S::SparseMatrixCSC, style)::String
    parts = __map_tuple(part -> _shown(part, _implying(style, false)), findnz(S))
    return string("sparse(", _listed(parts, ", "), ", ", S.m, ", ", S.n, ")")
end
_shown(A::_Sparse, style) = _shown(_csc(A), style)

_summary(S::SparseMatrixCSC) = _sparse_summary(S)

function _sparse_summary(A)
    count = nnz(A)
    __is_classic() && return string(_dims_text(size(A)), " sparse matrix with ", count, " nonzeros")
    return string(_dims_text(size(A)), " ", __type_name(typeof(A)), " with ", count, count == 1 ? " stored entry" : " stored entries")
end

# A small matrix in the modern dialect is a grid. Any other is a list of its first and last entries.
@noinline function _display(A::_Sparse)::String
    S = _csc(A)
    !__is_classic() && S.m <= 20 && S.n <= 16 && return _dotted_grid(S, _sparse_summary(A))
    width = length(string(max(S.m, S.n)))
    text = string(_sparse_summary(A), ":")
    for j in 1:S.n, k in _stored(S, j)
        if k <= 10 || k > nnz(S) - 10
            text = string(text, "\n [", rpad(string(_row(S, k)), width), ", ", lpad(string(j), width), "] = ", _shown(_stored_value(S, k), _COMPACT))
        elseif k == 11
            text = string(text, "\n ⋮")
        end
    end
    return text
end

_is_structural(S::SparseMatrixCSC, i, j) = _holds_row(S, _seek_row(S, i, j), i, j)

_named_factors(F::SparseLU) = (L = F.L, U = F.U, p = F.p, q = F.q, Rs = F.Rs)
_named_factors(F::SparseCholesky) = (L = F.L, p = F.p)
