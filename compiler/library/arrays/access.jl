# Unchecked access and loop nests. Everything else checks its arguments once and then runs on these.

_index(i::Integer) = __convert(Int, i)

# Whether a type defines `_at` rather than `getindex`.
_is_native(::AbstractArray) = false
_is_native(::Array) = true
_is_linear(A::AbstractArray{T,N}) where {T,N} = N <= 1 || IndexStyle(typeof(A)) isa IndexLinear

length(A::Array) = __length(A)

# One index for each dimension.
_at(A::Array, I...) = __load(A, I...)
_at(A::AbstractArray, I...) = A[I...]
_put!(A::Array{T}, x, I...) where {T} = __store(A, convert(T, x), I...)
_put!(A::AbstractArray, x, I...) = setindex!(A, x, I...)

# One linear index.
_item(A::Array, k) = __load(A, k)
_item(A::AbstractVector, k) = _at(A, k)
_item(A::AbstractArray, k) = _is_native(A) ? _at(A, _cartesian(size(A), k)...) : A[k]

# Any number of indices.
_read(A::AbstractArray, I::Tuple{Any}) = _item(A, I[1])
_read(A::AbstractArray, I::Tuple) = _at(A, _coordinates(size(A), I)...)
_write!(A::Array, x, I::Tuple{Any}) = _put!(A, x, I[1])
_write!(A::AbstractArray, x, I::Tuple) = _put!(A, x, _coordinates(size(A), I)...)

function _coordinates(dims::NTuple{N,Any}, I::NTuple{M,Any}) where {N,M}
    return M == N ? I : M == 1 ? _cartesian(dims, I[1]) : _padded(I, Val{N}())
end

# `t` cut or filled up with ones to the length `N`.
_padded(t::NTuple{M,Any}, ::Val{N}) where {M,N} = M == N ? t : __ntuple(d -> d <= M ? __tuple_get(t, d) : 1, N)

_extent(::Tuple{}, d) = 1
_extent(dims::Tuple, d) = d <= __tuple_length(dims) ? __tuple_get(dims, d) : 1
_volume(dims::Tuple) = __fold_tuple((n, m) -> __mul(n, m), 1, dims)

_linear(::Tuple{}, ::Tuple{}) = 1
_linear(::Tuple{Any}, I::Tuple) = I[1]
_linear(dims::Tuple, I::Tuple) = __add(I[1], __mul(dims[1], __sub(_linear(_tail(dims), _tail(I)), 1)))

_cartesian(::Tuple{}, k) = ()
_cartesian(::Tuple{Any}, k) = (k,)
function _cartesian(dims::Tuple, k)
    column = __div(__sub(k, 1), dims[1])
    return (__sub(k, __mul(column, dims[1])), _cartesian(_tail(dims), __add(column, 1))...)
end

# The index after `I` in column-major order. Past the end, its last coordinate is too large.
_advance(I::Tuple{Any}, dims) = (__add(I[1], 1),)
_advance(I::Tuple, dims) = I[1] < dims[1] ? (__add(I[1], 1), _tail(I)...) : (1, _advance(_tail(I), _tail(dims))...)

# Calls `f(i, j, …)` for each index, in column-major order.
function _each_index(f, dims::NTuple{N,Any}) where {N}
    if N == 0
        f()
    elseif N == 1
        for i in 1:dims[1]
            f(i)
        end
    elseif N == 2
        for j in 1:dims[2], i in 1:dims[1]
            f(i, j)
        end
    else
        for k in 1:dims[N]
            _each_index((I...) -> f(I..., k), _front(dims))
        end
    end
    return nothing
end

# The same nest, with `state = f(state, i, j, …)`.
function _fold_index(f, state, dims::NTuple{N,Any}) where {N}
    if N == 0
        state = f(state)
    elseif N == 1
        for i in 1:dims[1]
            state = f(state, i)
        end
    else
        for k in 1:dims[N]
            state = _fold_index((inner, I...) -> f(inner, I..., k), state, _front(dims))
        end
    end
    return state
end

# The same nest, left as soon as `f` is true.
_any_index(f, ::Tuple{}) = f()::Bool
function _any_index(f, dims::NTuple{N,Any}) where {N}
    for k in 1:dims[N]
        found = N == 1 ? f(k)::Bool : _any_index((I...) -> f(I..., k), _front(dims))
        found && return true
    end
    return false
end

_generate_like(f, ::Type{T}, A::AbstractArray) where {T} = __generate((I...) -> f(_at(A, I...)), T, size(A))

# The present contents of `A`, as `T`s. The copy is only made if `A` may change while it is in use.
_snapshot(::Type{T}, A::AbstractArray) where {T} = __generate((I...) -> _at(A, I...), T, size(A))

function _overwrite!(A::AbstractArray, X::Array)
    _each_index((I...) -> _put!(A, __load(X, I...), I...), size(X))
    return A
end
