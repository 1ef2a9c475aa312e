# A product of banded matrices is a `Matrix`, which would take n² time and room. Its stand-in (see stand-ins.jl) holds it
# as a sparse matrix, until the program does something that has no shortcut here. From then on only `dense` counts.

mutable struct _Deferred{M,T} <: _StandIn{M}
    sparse::SparseMatrixCSC{T,Int32}
    dense::M
    is_dense::Bool
    searches::Int
end

_deferred(A::Array{T,2}) where {T} = _Deferred{Array{T,2},T}(spzeros(T, 0, 0), A, true, 0)
_deferred(S::SparseMatrixCSC{T}) where {T} = _Deferred{Array{T,2},T}(S, zeros(T, 0, 0), false, 0)

function _stood_for(A::_Deferred)
    A.is_dense || ((A.dense, A.is_dense) = (full(A.sparse), true))
    return A.dense
end

const _MachineNumber = Union{_Primitive,Complex{<:_Primitive}}
const _NumericDiagonal = Diagonal{<:_MachineNumber}
const _ThreeBands = Union{Tridiagonal{<:_MachineNumber},SymTridiagonal{<:_MachineNumber}}
const _Pending = Union{_Deferred,_FlippedStandIn{<:Any,<:_Deferred}}
const _Thin = Union{_Pending,_Banded{<:_MachineNumber},SparseMatrixCSC{<:_MachineNumber}}
const _DenseOperand = Union{AbstractVector{<:_MachineNumber},Array{<:_MachineNumber,2}}

_sparse_form(x) = x isa Union{Tridiagonal,SymTridiagonal} ? _csc(x) : x
_sparse_form(A::_Deferred) = A.sparse
_sparse_form(A::_FlippedStandIn) = _csc(_flip_like(A, A.parent.sparse))

# Dense routines are faster on a matrix that is small or has filled in, and zeros do not survive a factor like Inf.
_prefers_dense(x) = x isa _Banded ? size(x, 1) <= 32 : x isa Number && !(isfinite(x) && isfinite(1 / x))
_prefers_dense(A::_Deferred) = A.is_dense || nnz(A.sparse) > length(A.sparse) / 8
_prefers_dense(A::_FlippedStandIn) = _prefers_dense(A.parent)

# `f` of the operands in their better form. `finish` gives the results of both forms one type.
function _in_either_form(finish, f, operands...)
    any(__map_tuple(_prefers_dense, operands)) && return finish(f(__map_tuple(_stood_for, operands)...))
    return finish(f(__map_tuple(_sparse_form, operands)...))
end

_defer(f, operands...) = _in_either_form(_deferred, f, operands...)

_shortcut(f::typeof(*), A::Union{_ThreeBands,_NumericDiagonal}, B::_ThreeBands) = _defer(f, A, B)
_shortcut(f::typeof(*), A::_ThreeBands, B::_NumericDiagonal) = _defer(f, A, B)
_shortcut(f::Union{typeof(*),typeof(+),typeof(-)}, A::_Pending, B::_Thin) = _defer(f, A, B)
_shortcut(f::Union{typeof(*),typeof(+),typeof(-)}, A::_Thin, B::_Pending) = _defer(f, A, B)
_shortcut(f::Union{typeof(+),typeof(-)}, A::_Deferred, J::UniformScaling{<:_MachineNumber}) = _defer(f, A, J)
_shortcut(f::Union{typeof(+),typeof(-)}, J::UniformScaling{<:_MachineNumber}, A::_Deferred) = _defer(f, J, A)
_shortcut(f::Union{typeof(*),typeof(/)}, A::_Deferred, x::_MachineNumber) = _defer(f, A, x)
_shortcut(f::typeof(*), x::_MachineNumber, A::_Deferred) = _defer(f, x, A)
_shortcut(f::Union{typeof(-),typeof(copy)}, A::_Deferred) = _defer(f, A)
_shortcut(f::typeof(\), D::_NumericDiagonal, B::Union{_ThreeBands,_Deferred}) = _defer(f, D, B)

# `/` of a sparse matrix is dense, and `\` is not.
function _shortcut(::typeof(/), A::Union{_ThreeBands,_Deferred}, D::_NumericDiagonal)
    return _defer(X -> _is_sparse(X) ? _csc((D' \ _csc(X'))') : X / D, A)
end

# The power `p` of three bands has 2p + 1, and an inverse is full.
function _deferred_power(power, A, p)
    n = A isa _Deferred ? _shortcut(size, A, 1) : size(A, 1)
    (p < 0 || p > n / 16) && return _deferred(power(_stood_for(A)))
    return _defer(X -> _is_sparse(X) ? _natural_power(X, Int(p)) : power(X), A)
end

_shortcut(::typeof(^), A::Union{_ThreeBands,_Deferred}, p::Signed) = _deferred_power(X -> X^p, A, p)

function _shortcut(::typeof(_literal_pow), power, A::Union{_ThreeBands,_Deferred}, p::Val{P}) where {P}
    return P < 0 ? _literal_pow(power, _stood_for(A), p) : _deferred_power(X -> _literal_pow(power, X, p), A, P)
end

_of_diagonal(f, D) = _deferred(_csc(Diagonal(map(f, D.diag))))

function _shortcut(f::Union{typeof(exp),typeof(sqrt),typeof(log)}, D::Diagonal{<:_Float})
    return __is_classic() ? f(D) : _of_diagonal(f, D)
end

function _shortcut(::typeof(^), D::Diagonal{T}, p::Union{Signed,_Float,Rational}) where {T<:_Float}
    p isa Signed && p < 0 && return Diagonal(inv(D).diag .^ -p)
    p < 0 && _check_diagonal(D)
    return _of_diagonal(x -> T(x^p), D)
end

# What reads a matrix, and gives a number or a dense array.

_read_either(f, operands...) = _in_either_form(x -> _is_sparse(x) ? full(x) : x, f, operands...)

const _SizeQuery = Union{typeof(size),typeof(length),typeof(axes),typeof(lastindex),typeof(eltype),typeof(ndims)}
const _Reduction = Union{typeof(sum),typeof(maximum),typeof(minimum)}
const _MatrixQuery = Union{
    _Reduction, typeof(extrema), typeof(findmax), typeof(findmin), typeof(mean), typeof(norm), typeof(tr), typeof(diag),
    typeof(det), typeof(logdet), typeof(nnz), typeof(iszero), typeof(issymmetric), typeof(ishermitian), typeof(isdiag),
}
const _PlainSubscript = Union{Signed,AbstractVector{<:Signed},Colon}

_shortcut(f::_SizeQuery, A::_Deferred, rest::Signed...) = A.is_dense ? f(A.dense, rest...) : f(A.sparse, rest...)
_shortcut(f::_MatrixQuery, A::_Deferred, rest::Real...; options...) = _read_either(X -> f(X, rest...; options...), A)
_shortcut(f::_Reduction, g::Union{typeof(abs),typeof(abs2)}, A::_Deferred; options...) = _read_either(X -> f(g, X; options...), A)
_shortcut(f::Union{typeof(count),typeof(any),typeof(all)}, test::Function, A::_Deferred) = _read_either(f, test, A)
_shortcut(::typeof(opnorm), A::_Deferred, p::Real) = p == 2 ? opnorm(_stood_for(A)) : _read_either(X -> opnorm(X, p), A)
_shortcut(::typeof(dot), x::AbstractVector, A::_Deferred, y::_DenseOperand) = _read_either(X -> dot(x, X, y), A)
_shortcut(::typeof(getindex), A::_Deferred, i::Signed, j::Signed) = A.is_dense ? A.dense[i, j] : _searched_element(A, i, j)
_shortcut(f::typeof(getindex), A::_Deferred, i::Signed) = _read_either(X -> f(X, i), A)
_shortcut(f::typeof(getindex), A::_Deferred, i::_PlainSubscript, j::_PlainSubscript) = _read_either(X -> f(X, i, j), A)
_shortcut(f::Union{typeof(==),typeof(isapprox)}, A::_Pending, B::_Thin; options...) = _read_either((X, Y) -> f(X, Y; options...), A, B)
_shortcut(f::Union{typeof(*),typeof(\)}, A::_Pending, B::_DenseOperand) = _read_either(f, A, B)
_shortcut(f::typeof(*), A::Union{Array{<:_MachineNumber,2},Adjoint{<:_MachineNumber,<:Vector}}, B::_Pending) = _read_either(f, A, B)
_shortcut(f::typeof(mul!), C::Array, A::_Pending, B::_DenseOperand, factors::Number...) = _read_either(X -> f(C, X, B, factors...), A)
_shortcut(f::Union{typeof(sparse),Type{Tridiagonal},Type{SymTridiagonal},Type{Diagonal}}, A::_Deferred) = _in_either_form(identity, f, A)

# A search costs about as much as filling in eight elements, so a loop over all of them soon switches to the dense form.
@noinline function _searched_element(A::_Deferred, i, j)
    A.searches += 1
    return A.searches > length(A.sparse) / 8 ? _stood_for(A)[i, j] : A.sparse[i, j]
end
