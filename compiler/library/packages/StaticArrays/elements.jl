# Elementwise operations, reductions, selections and concatenations that keep the size static.

const _StaticRow = _Flipped{<:Any,<:StaticVector}
const _StaticSized = Union{StaticArray,_StaticRow}

# The type that says whether a result is mutable: that of the first static array among the operands.
_static_model(x, rest...) = x isa StaticArray ? typeof(x) : x isa _StaticRow ? typeof(x.parent) : _static_model(rest...)

# An ordinary array among the operands makes the result an ordinary array.
function _has_static_size(operands::Tuple)
    any_static = __fold_tuple((found, x) -> found || x isa _StaticSized, false, operands)
    return __fold_tuple((all, x) -> all && (x isa _StaticSized || !(x isa AbstractArray)), any_static, operands)
end

function _static_broadcast(f, operands::Tuple)
    dims = __fold_tuple((dims, x) -> _joint_size(dims, _operand_size(x)), (), operands)
    return _static_generate((I...) -> f(__map_tuple(x -> _operand_at(x, I, dims), operands)...), _static_model(operands...), dims...)
end

# `f` of the elements at each place of arrays of one size, of which `A` is static.
function _static_map(f, A, arrays::Tuple)
    __map_tuple(B -> _require_same_size(size(A), size(B)), arrays)
    isempty(A) && return _static_new(typeof(A), __return_type(f, __map_tuple(eltype, arrays)...), (), size(A)...)
    return _static_generate((I...) -> f(__map_tuple(B -> _read(B, I), arrays)...), typeof(A), size(A)...)
end

map(f, A::StaticArray) = _static_map(f, A, (A,))
map(f, A::StaticArray, others::StaticArray...) = _static_map(f, A, (A, others...))
_combine(op, A::StaticArray, B::AbstractArray) = _static_map(op, A, (A, B))
_combine(op, A::AbstractArray, B::StaticArray) = _static_map(op, B, (A, B))
_with_scaling(op, A::StaticMatrix, λ) = _static_generate((i, j) -> op(_at(A, i, j), ifelse(i == j, λ, zero(λ))), typeof(A), size(A)...)

_static_fold(op, items::Tuple) = __fold_tuple(op, items[1], _tail(items))

_static_is_whole(A, dims, init) = dims isa Colon && init isa _NoInit && length(A) > 0

function _sum(f, A::StaticArray, dims, init)
    _static_is_whole(A, dims, init) || return _sum(f, collect(A), dims, init)
    return _static_fold(+, __map_tuple(x -> _widened(f(x)), Tuple(A)))
end

function _prod(f, A::StaticArray, dims, init)
    _static_is_whole(A, dims, init) || return _prod(f, collect(A), dims, init)
    return _static_fold(*, __map_tuple(x -> _widened(f(x)), Tuple(A)))
end

function _extreme(f, op, A::StaticArray, dims, init)
    _static_is_whole(A, dims, init) || return _extreme(f, op, collect(A), dims, init)
    return _static_fold(op, __map_tuple(f, Tuple(A)))
end

_all_pairs(same, A::StaticArray, B::StaticArray) = size(A) == size(B) && _all_true(__map_tuple(same, Tuple(A), Tuple(B)))

# Selections by `:` and by static vectors of indices. A range gives an ordinary array, since its length is no part of its type.
const _StaticIndex = Union{Colon,StaticVector{<:Any,<:Signed}}

_static_positions(I, n) = I isa Colon ? __ntuple(identity, __static(n)) : Tuple(I)

getindex(A::StaticArray, I::_StaticIndex) = _static_selection(A, __map_tuple(k -> A[k], _static_positions(I, length(A))))
getindex(A::StaticMatrix, I::_StaticIndex, j::Signed) = _static_selection(A, __map_tuple(i -> A[i, j], _static_positions(I, size(A, 1))))
getindex(A::StaticMatrix, i::Signed, J::_StaticIndex) = _static_selection(A, __map_tuple(j -> A[i, j], _static_positions(J, size(A, 2))))
getindex(A::Array, I::StaticVector{<:Any,<:Signed}) = map(k -> A[k], I)

function getindex(A::StaticMatrix, I::_StaticIndex, J::_StaticIndex)
    rows, columns = _static_positions(I, size(A, 1)), _static_positions(J, size(A, 2))
    return _static_generate((i, j) -> A[rows[i], columns[j]], typeof(A), length(rows), length(columns))
end

_static_selection(A, items::Tuple) = _static_new(typeof(A), eltype(A), items, length(items))

vec(A::StaticMatrix) = A isa MMatrix ? vec(A.cells) : A[:]
reshape(A::StaticArray, s::Size) = _static_new(typeof(A), eltype(A), Tuple(A), Tuple(s)...)
cumsum(v::StaticVector) = _static_from(typeof(v), __ntuple(k -> sum(_take(Tuple(v), Val{k}())), length(v)), length(v))
sort(v::StaticVector; options...) = similar_type(v)(sort!(collect(v); options...))
reverse(v::StaticVector) = _static_selection(v, reverse(Tuple(v)))

"""
    setindex(A, x, i…)
    push(v, x)
    pushfirst(v, x)
    pop(v)
    popfirst(v)
    insert(v, i, x)
    deleteat(v, i)

A new static array, with one element replaced, added or removed.
"""
function setindex(A::StaticArray, x, I::Integer...)
    J = _checked_scalars(A, I)
    place = length(J) == 1 ? J[1] : _linear(size(A), J)
    value = convert(eltype(A), x)
    return typeof(A)(__ntuple(k -> ifelse(k == place, value, _item(A, k)), length(A)))
end

push(v::StaticVector, x) = _static_selection(v, (Tuple(v)..., x))
pushfirst(v::StaticVector, x) = _static_selection(v, (x, Tuple(v)...))
pop(v::StaticVector) = _static_selection(v, _front(Tuple(v)))
popfirst(v::StaticVector) = _static_selection(v, _tail(Tuple(v)))

function insert(v::StaticVector, i::Integer, x)
    __bounds((length(v) + 1,), (Int(i),))
    return _static_selection(v, __ntuple(k -> k == i ? convert(eltype(v), x) : _item(v, k - (k > i)), length(v) + 1))
end

function deleteat(v::StaticVector, i::Integer)
    __bounds(size(v), (Int(i),))
    return _static_selection(v, __ntuple(k -> _item(v, k + (k >= i)), length(v) - 1))
end

function vcat(A::StaticArray, others::StaticArray...)
    blocks = (A, others...)
    __fold_tuple((all, B) -> all && B isa StaticVector, true, blocks) && return _static_from(typeof(A), _static_joined(blocks)...)
    return permutedims(hcat(__map_tuple(permutedims, blocks)...))
end

function hcat(A::StaticArray, others::StaticArray...)
    blocks = (A, others...)
    __map_tuple(B -> _require_same_size((size(A, 1),), (size(B, 1),)), others)
    return _static_from(typeof(A), _static_joined(blocks)[1], size(A, 1), __fold_tuple((n, B) -> n + size(B, 2), 0, blocks))
end

# Blocks of any widths may share a row, so the lengths of the rows must be constants, as a literal's are.
function hvcat(rows::Tuple{Int,Vararg{Int}}, A::StaticArray, others::StaticArray...)
    blocks, count = (A, others...), Val{__static(rows[1])}()
    top = hcat(_take(blocks, count)...)
    return length(rows) == 1 ? top : vcat(top, hvcat(_tail(rows), _drop(blocks, count)...))
end

# The elements of all the arrays, and their number.
function _static_joined(arrays::Tuple)
    items = __fold_tuple((items, A) -> (items..., Tuple(A)...), (), arrays)
    return items, length(items)
end

permutedims(A::StaticArray) = _static_generate((i, j) -> _read(A, (j, i)), typeof(A), size(A, 2), size(A, 1))
transpose(A::StaticMatrix) = map(transpose, permutedims(A))
adjoint(A::StaticMatrix) = map(adjoint, permutedims(A))
