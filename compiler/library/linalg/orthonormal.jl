# The Q of `qr`. It is the matrix `columns`, and passes for a `Matrix` wherever a program asks for one. But Q stands for
# two matrices, the thin one and the square one, so it keeps the reflectors to multiply by whichever fits the operand.

struct _Orthonormal{T} <: DenseArray{T,2}
    columns::Array{T,2}
    reflectors::Array{T,2}
    taus::Array{T,1}
end

# Q is built in work space, where its loops run as SIMD, and then copied out.
function _orthonormal(A::Array{T,2}, taus, thin) where {T}
    Q = Array{T,2}(undef, size(A, 1), thin ? length(taus) : size(A, 1))
    _form_q!(Q, A, taus)
    return _Orthonormal{T}(_copy_as(T, Q), _copy_as(T, A), _copy_as(T, taus))
end

size(Q::_Orthonormal) = size(Q.columns)
parent(Q::_Orthonormal) = Q.columns
IndexStyle(::Type{<:_Orthonormal}) = IndexLinear()
_is_native(::_Orthonormal) = true
_at(Q::_Orthonormal, i, j) = _at(Q.columns, i, j)
_put!(Q::_Orthonormal, x, i, j) = _put!(Q.columns, x, i, j)
_layout(Q::_Orthonormal) = _layout(Q.columns)
_view(Q::_Orthonormal, J::Tuple) = _view(Q.columns, J)
_reshape(Q::_Orthonormal, dims) = _reshape(Q.columns, dims)
_summary(Q::_Orthonormal) = _summary(Q.columns)
_recipe(Q::_Orthonormal) = _recipe(Q.columns)

sizeof(Q::_Orthonormal) = sizeof(Q.columns)
reinterpret(::Type{T}, Q::_Orthonormal) where {T} = reinterpret(T, Q.columns)

# Not for a bare `Array`, which is how the library asks whether the array intrinsics apply.
isa(Q::_Orthonormal, T) = __isa(Q, T) || (T <: Matrix && __isa(Q.columns, T))
typeassert(Q::_Orthonormal, T) = __isa(Q, T) ? Q : typeassert(Q.columns, T)
convert(::Type{T}, Q::_Orthonormal) where {T<:Array} = convert(T, Q.columns)
promote_rule(::Type{_Orthonormal{S}}, ::Type{Array{T,2}}) where {S,T} = Array{promote_type(S, T),2}

_leading_columns(Q::_Orthonormal) = view(Q.columns, :, 1:length(Q.taus))

function _matrix_product(Q::_Orthonormal{T}, B) where {T}
    (size(B, 1) == size(Q, 2) || !_holds_numbers(B)) && return _matrix_product(Q.columns, B)
    __require(size(B, 1) == size(Q, 1) || size(B, 1) == length(Q.taus), "DimensionMismatch", "cannot multiply sizes {} and {}", size(Q), size(B))
    S = _product_type(Q, B)
    C = __generate((i, j) -> i <= size(B, 1) ? S(B[i, j]) : zero(S), S, (size(Q, 1), size(B, 2)))
    reflectors, taus, v = _copy_as(S, Q.reflectors), _copy_as(S, Q.taus), Array{S,1}(undef, size(Q, 1))
    for j in length(taus):-1:1
        _apply_reflector!(C, 1, reflectors, taus, v, j)
    end
    return ndims(B) == 1 ? vec(C) : C
end

function *(A::AbstractMatrix, B::Adjoint{<:Any,<:_Orthonormal})
    A isa _Row && return (B.parent * conj.(vec(A)))'
    return size(A, 2) == size(B, 1) ? _matrix_product(A, B) : collect((B.parent * A')')
end

lmul!(Q::_Orthonormal, B::AbstractVecOrMat) = _replace!(B, Q * B)
