# Structured matrices and factorisations as text.

# In a modern grid, an element that the matrix does not store is a dot.
struct _Dotted{M}
    matrix::M
end

_is_structural(A::_Banded, i, j) = abs(i - j) <= (A isa Diagonal ? 0 : 1)
_is_structural(A::_Triangular, i, j) = i == j || _reads_data(A, i, j)

function _element_text(dotted::_Dotted, k, style)
    A = dotted.matrix
    (style.classic || _is_structural(A, _cartesian(size(A), k)...)) && return _shown_any(A[k], style)
    return eltype(A) <: AbstractFloat ? " ⋅ " : "⋅"
end

@noinline function _dotted_grid(A, header::String)::String
    style = _Style(__is_classic() || size(A, 2) > 1, true, true, __is_classic())
    grid = _fill_grid(__effect("openScreenGrid", _JS, size(A)), _Dotted{typeof(A)}(A), style)
    return __effect("gridTable", String, grid, header, ":")
end

_display(A::Union{_Banded,_Triangular}) = _dotted_grid(A, _summary(A))

_named_factors(F::Union{LU,TridiagonalLU}) = (L = F.L, U = F.U, p = F.p)
_named_factors(F::Cholesky) = (U = F.U,)
_named_factors(F::Factorization) = F

function _display(F::Factorization)
    __applicable(issuccess, F) && !issuccess(F) && return string("Failed factorisation of type ", typeof(F))
    factors = _named_factors(F)
    texts = __map_tuple((name, part) -> string(name, ":\n", _display(part)), __field_names(typeof(factors)), __fields(factors))
    return string(typeof(F), "\n", _listed(texts, "\n"))
end
