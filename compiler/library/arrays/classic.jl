# Where the classic dialect gives another answer than the modern one.

const _Many = Union{AbstractArray,Colon}
const _Scalar = Union{Number,AbstractString,Char}

# Only trailing scalar indices drop their dimension.
_has_leading_scalar(::Tuple{}) = false
_has_leading_scalar(I::Tuple) = (I[1] isa Integer && _selects_many(_tail(I))) || _has_leading_scalar(_tail(I))

_keep_leading(::Tuple{}) = ()
function _keep_leading(I::Tuple)
    i = I[1] isa Integer && _selects_many(_tail(I)) ? _Single(_scalar_index(I[1])) : I[1]
    return (i, _keep_leading(_tail(I))...)
end

function _classic_indices(I::Tuple)
    _has_leading_scalar(I) || return I
    __dialects_differ("a scalar index before a range keeps its dimension in classic, and drops it in modern")
    return _keep_leading(I)
end

@classic getindex(A::AbstractArray, i::Integer, J::_Many) = getindex(A, _classic_indices((i, J))...)
@classic getindex(A::AbstractArray, i, j, k, rest...) = getindex(A, _classic_indices((i, j, k, rest...))...)
@classic view(A::AbstractArray, I...) = view(A, _classic_indices(I)...)
@classic sub(A::AbstractArray, I...) = view(A, _classic_indices(I)...)
@classic _maybe_view(A::AbstractArray, I...) = _maybe_view(A, _classic_indices(I)...)

# `A[i, :] .= x` takes a vector in either dialect. Only a right side of higher rank needs the row's own shape.
@classic function broadcast!(f, dest::SubArray, args...)
    has_matrix = __fold_tuple((found, x) -> found || length(_operand_size(x)) > 1, false, args)
    if has_matrix && _has_leading_scalar(dest.indices)
        return broadcast!(f, _classic_view(dest), __map_tuple(x -> x isa typeof(dest) ? _classic_view(x) : x, args)...)
    else
        return broadcast!(f, dest, args...)
    end
end
_classic_view(V::SubArray) = _subarray(V.parent, _classic_indices(V.indices))

@classic setindex!(A::AbstractArray, x, I::_Many) = _fill_classic!(A, x, I)
@classic setindex!(A::AbstractArray, x, i::_Many, j) = _fill_classic!(A, x, i, j)
@classic setindex!(A::AbstractArray, x, i, J::_Many) = _fill_classic!(A, x, i, J)
@classic setindex!(A::AbstractArray, x, i, j, k, rest...) = _fill_classic!(A, x, i, j, k, rest...)

_fill_classic!(A, x, I...) =
    x isa AbstractArray || !_selects_many(I) ? setindex!(A, x, I...) : _fill_selection!(A, x, I...)

@classic function _assigned(A::AbstractArray, x)
    __warning("dialect-unchosen", "the value of an assignment `A[i] = v` is `A` in classic, and `v` in modern")
    return A
end

_has_array(items::Tuple) = __fold_tuple((found, x) -> found || x isa AbstractArray, false, items)

@classic function _vect(items...)
    _has_array(items) || return _vect(items...)
    __dialects_differ("`[u, v]` joins arrays in classic, and makes a vector of arrays in modern")
    return vcat(items...)
end
@classic getindex(::Type{T}, items...) where {T<:Number} =
    _has_array(items) ? _typed_vcat(T, items...) : getindex(T, items...)

function _of_each_element(f, A)
    __warning("dialect-unchosen", "`exp`, `log` and `sqrt` of a matrix are elementwise in classic, and matrix functions in modern")
    return broadcast(f, A)
end

function _compare_each(op, a, b)
    __dialects_differ("comparing an array with a scalar is elementwise in classic, and one Bool in modern")
    return broadcast(op, a, b)
end

@classic ==(A::AbstractArray, x::_Scalar) = _compare_each(==, A, x)
@classic ==(x::_Scalar, A::AbstractArray) = _compare_each(==, x, A)
@classic !=(A::AbstractArray, x::_Scalar) = _compare_each(!=, A, x)
@classic !=(x::_Scalar, A::AbstractArray) = _compare_each(!=, x, A)

@classic zeros(A::AbstractArray{T}) where {T} = zeros(T, size(A))
@classic ones(A::AbstractArray{T}) where {T} = ones(T, size(A))
