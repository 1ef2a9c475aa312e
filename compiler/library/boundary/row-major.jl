# A row-major array from JavaScript, used where it is. Its data is that of a column-major array with the dimensions in
# reverse order, `flipped`. A function that takes an `AbstractMatrix` is compiled for this type as well as for `Matrix`,
# and must not be able to tell them apart: compiler/infer/exports/disguise.ts sees to that.
struct _RowMajor{T,N} <: DenseArray{T,N}
    flipped::Array{T,N}
end

const _RowMajorView{T,N} = SubArray{T,N,<:_RowMajor}

# A tensor has `dims` in place of `shape`.
function _from_js(::Type{_RowMajor{T,N}}, value::_JS, pools) where {T,N}
    shape = _is_undefined(__js_get(value, "shape")) ? __js_get(value, "dims") : __js_get(value, "shape")
    return _RowMajor{T,N}(__js_wrap(T, __js_get(value, "data"), reverse(_shape_from_js(shape, Val{N}()))))
end

_encode(A::_RowMajor, seen) = __pure("stridedResult", _JS, __js(A.flipped), 0, size(A), strides(A))

size(A::_RowMajor) = reverse(size(A.flipped))
length(A::_RowMajor) = length(A.flipped)
_is_native(::_RowMajor) = true
_at(A::_RowMajor, I...) = _at(A.flipped, reverse(I)...)
_put!(A::_RowMajor, x, I...) = _put!(A.flipped, x, reverse(I)...)

# `eachindex` gives integers, as for an `Array`. But a linear index costs a division, so `for x in A` is a loop nest.
IndexStyle(::Type{<:_RowMajor}) = IndexLinear()
_is_counted(::_RowMajor) = false
_nest_size(A::_RowMajor) = size(A)

# What cannot be done in place gives up on this type, and the argument is then copied.
_needs_column_major() = __compile_error("this needs a column-major array", "Make it one first, with `copy`.")
_reshape(::_RowMajor, dims) = _needs_column_major()

# Views

function _subarray(A::_RowMajor{T,N}, J::Tuple) where {T,N}
    is_strided = J isa Tuple{Vararg{Union{Integer,OrdinalRange}}}
    is_strided && __tuple_length(J) != N && _needs_column_major()
    return __construct(SubArray{T,__tuple_length(_selected_size(J)),typeof(A),typeof(J),is_strided}, (A, J))
end

_layout(A::_RowMajor) = _lattice(0, reverse(_dense_strides(size(A.flipped))), size(A))
_layout(V::SubArray{T,N,P,I,true}) where {T,N,P<:_RowMajor,I} = _narrow(_layout(V.parent), V.indices)
_strided_parent(A::_RowMajor) = A.flipped
_strided_parent(V::SubArray{T,N,P,I,true}) where {T,N,P<:_RowMajor,I} = V.parent.flipped

# Where the order of the elements is free, it is that of the data.

function _overwrite!(A::Union{_RowMajor,_RowMajorView}, X::Array)
    _each_index((J...) -> _put!(A, __load(X, reverse(J)...), reverse(J)...), reverse(size(X)))
    return A
end

fill!(A::_RowMajor, x) = (fill!(A.flipped, x); A)

# `f` is still called in column-major order, unless fusion sees that the order makes no difference.
_flipped_map(f, A::_RowMajor) = f === identity ? A.flipped : _reversed_axes(map(f, A))
_reversed_axes(X::Array{T}) where {T} = __generate((I...) -> __load(X, reverse(I)...), T, reverse(size(X)))

_float_sum(f, ::Type{W}, A::_RowMajor) where {W} = _float_sum(identity, W, _flipped_map(f, A))

_extreme(f::Union{typeof(identity),typeof(abs)}, op, A::_RowMajor, dims::Colon, init) = _extreme(f, op, A.flipped, dims, init)

function _float_sums(f, ::Type{T}, A::_RowMajor{S,N}, d::Integer) where {T,S,N}
    return _reversed_axes(_float_sums(identity, T, _flipped_map(f, A), 1 <= d <= N ? N + 1 - Int(d) : Int(d)))
end
