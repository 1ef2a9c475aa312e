# The Q of `qr`, as a stand-in (see stand-ins.jl). Q means two matrices, the thin one of `thin_width` columns and the
# square one. It holds one of them, and multiplies by whichever fits the operand.

struct _Orthonormal{M} <: _StandIn{M}
    columns::M
    thin_width::Int
end

_orthonormal(F::Union{QR,QRPivoted}) = _Orthonormal(F.Q, size(F.R, 1))
_stood_for(Q::_Orthonormal) = Q.columns

_shortcut(::typeof(*), Q::_Orthonormal, B::Union{AbstractVecOrMat,_StandIn}) = _times_either_q(Q, _stood_for(B))
_shortcut(::typeof(lmul!), Q::_Orthonormal, B::AbstractVecOrMat) = _replace!(B, _times_either_q(Q, B))
_shortcut(::typeof(mul!), C::AbstractVecOrMat, Q::_Orthonormal, B::AbstractVecOrMat) = mul!(C, _q_of_width(Q, size(B, 1)), B)
_shortcut(::typeof(*), A::AbstractMatrix, B::_FlippedStandIn{<:Any,<:_Orthonormal}) = A * _flip_like(B, _q_of_width(B.parent, size(A, 2)))

function _times_either_q(Q::_Orthonormal, B)
    # The square Q of a tall matrix may be too large to form, so a vector is reflected instead.
    is_reflected = B isa Array{<:Union{_Primitive,Complex}} && size(Q.columns, 2) < size(B, 1) == size(Q.columns, 1)
    is_reflected || return _q_of_width(Q, size(B, 1)) * B
    C = _times_square_q(Q.columns, _work_matrix(_product_type(Q.columns, B), B))
    return ndims(B) == 1 ? vec(C) : C
end

# For a width that neither form has, the product that follows raises the error.
function _q_of_width(Q::_Orthonormal, width)
    m, held = size(Q.columns)
    (width == held || (width != m && width != Q.thin_width)) && return Q.columns
    return width < held ? Q.columns[:, 1:width] : _times_square_q(Q.columns, eye(eltype(Q.columns), m, m))
end

# The square Q is the product of the factorisation's reflectors. The first of them takes the first axis to the first
# column of Q, so it can be read off that column, and undoing it uncovers the next in the same way.
@noinline function _times_square_q(columns, B::Array{T,2}) where {T}
    m, k = size(columns)
    W, taus, v = _copy_as(T, columns), Array{T,1}(undef, k), Array{T,1}(undef, m)
    for j in 1:k
        # Negating a column leaves its complement as it is, and keeps the divisor away from zero.
        real(W[j, j]) > 0.5 && (W[:, j] .*= -1)
        tau = 1 - W[j, j]
        W[j+1:m, j] ./= -tau
        taus[j] = conj(tau)
        _apply_reflector!(W, j + 1, W, taus, v, j)
        taus[j] = tau
    end
    C = __generate((i, j) -> i > k ? _at(B, i, j) : zero(T), T, size(B))
    for j in k:-1:1
        _apply_reflector!(C, 1, W, taus, v, j)
    end
    # The columns that Q holds are used as they are now, since the program may have written to them.
    for j in 1:size(B, 2), l in 1:k, i in 1:m
        _put!(C, _at(C, i, j) + _at(columns, i, l) * _at(B, l, j), i, j)
    end
    return C
end
