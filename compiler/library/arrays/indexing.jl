# Reading elements and selections.

"""
    getindex(A, I...)

What `A[I...]` calls. Each index is an integer, a `CartesianIndex`, `:`, a range, an array of integers or of
`CartesianIndex`es, or a mask of `Bool`s. A single index counts through the whole array in column-major order.

```julia
julia> getindex([1 2; 3 4], :, 2)
2-element Vector{Int64}:
 2
 4
```
"""
function getindex(A::AbstractArray, I...)
    J = _checked_indices(A, I)
    return J isa Tuple{Vararg{Integer}} ? _read(A, J) : _gather(A, J)
end

_gather(A::AbstractArray{T}, J::Tuple) where {T} =
    __generate((K...) -> _read(A, _resolve(K, J...)), T, _selected_size(J))

function getindex(v::Vector, i::Signed)
    k = __convert(Int, i)
    __bounds(__size(v), (k,))
    return __load(v, k)
end

function getindex(A::Matrix, i::Signed, j::Signed)
    I = (__convert(Int, i), __convert(Int, j))
    __bounds(__size(A), I)
    return __load(A, I...)
end

function getindex(A::AbstractArray, I::Integer...)
    A isa OrdinalRange && _is_far_index(A, I) && return _far_element(A, I[1])
    J = _checked_scalars(A, I)
    return _is_native(A) ? _read(A, J) : getindex(A, _other_form(A, I, J, getindex)...)
end
getindex(A::AbstractArray, i::CartesianIndex) = getindex(A, i.I...)

# A type defines access with `Int`s, either one for each dimension or a linear one. `I` was not what it defines.
function _other_form(A::AbstractArray{T,N}, I, J, f, values...) where {T,N}
    if !(I isa Tuple{Vararg{Int}})
        return J
    elseif __tuple_length(J) != N
        return _coordinates(size(A), J)
    elseif N != 1 && __has_user_method(f, A, values..., 1)
        return (_linear(size(A), J),)
    else
        __compile_error(
            "$(__type_name(typeof(A))) has no method of $(__function_name(f)) for integer indices",
            "Define one, or `collect` the elements into an Array first.",
        )
    end
end

# One pass both checks the indices and reads through them.
getindex(A::AbstractArray{T}, I::Array{<:Union{Signed,Unsigned}}) where {T} =
    _generate_like(i -> _read(A, _checked_scalars(A, (i,))), T, I)

function getindex(A::AbstractArray{T}, mask::AbstractArray{Bool,N}) where {T,N}
    _require_whole_mask(A, mask)
    return _compress(T, (I...) -> _read(A, I), mask, _is_plain(T) && A isa Array)
end

_require_whole_mask(A, mask::AbstractArray{Bool,N}) where {N} =
    _require_mask(mask, _index_space(size(A), Val{N}()), size(A))

# The vector of `f(I...)` wherever `mask[I...]`. A harmless `f` runs everywhere, which spares an unpredictable branch.
function _compress(::Type{T}, f, mask, is_harmless) where {T}
    n = count(mask)
    selected = __alloc(T, (n,))
    _fold_index(1, size(mask)) do k, I...
        is_chosen = _at(mask, I...)
        if (is_harmless | is_chosen) & (k <= n)
            _put!(selected, f(I...), k)
        end
        __add(k, __convert(Int, is_chosen))
    end
    return selected
end

"""
    find(A)
    find(f, A)

The linear indices at which `A` is not zero, or at which `f` is true of its element.

```julia
julia> find([0 7; 0 8])
2-element Vector{Int64}:
 3
 4
```
"""
find(mask::AbstractArray{Bool}) = _compress(Int, (I...) -> _linear(size(mask), I), mask, true)
find(A::AbstractArray) = find(x -> x != 0, A)
find(f, A::AbstractArray) = find(_generate_like(x -> f(x)::Bool, Bool, A))

findall(mask::AbstractVector{Bool}) = find(mask)
findall(mask::AbstractArray{Bool,N}) where {N} =
    _compress(CartesianIndex{N}, (I...) -> CartesianIndex{N}(I), mask, false)

get(A::AbstractArray, i::Union{Integer,CartesianIndex}, default) = checkbounds(Bool, A, i) ? A[i] : default
get(A::AbstractArray, I::Tuple, default) = checkbounds(Bool, A, I...) ? A[I...] : default

get(f::Function, A::AbstractArray, i) = checkbounds(Bool, A, _as_indices(i)...) ? A[_as_indices(i)...] : f()
get(x::Number, i::Union{Integer,Tuple}, default) = all(isone, i) ? x : default
_as_indices(i) = i isa Tuple ? i : (i,)

# A selection that may reach outside the array.
get(A::AbstractArray, I::AbstractVector{<:Integer}, default) = _padded_selection(A, (I,), default)
get(A::AbstractArray, I::Tuple{AbstractVector,Vararg{AbstractVector}}, default) = _padded_selection(A, I, default)

function _padded_selection(A, I, default)
    T = promote_type(eltype(A), typeof(default))
    return __generate((K...) -> get(A, _resolve(K, I...), default), T, _selected_size(I))
end
