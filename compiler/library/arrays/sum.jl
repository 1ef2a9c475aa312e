# Sums. Floats are added by `__reduce`, which is as accurate as pairwise summation but reads each element once, in order.

"""
    sum(items; dims, init)
    sum(f, items; dims, init)
    sum(A, dims)

The sum of the items, or of `f` of them. With `dims`, an array is summed along those dimensions only. Small integers
are summed as 64-bit ones, and floats as accurately as by pairwise summation.

```julia
julia> sum([1 2; 3 4]; dims = 1)
1×2 Matrix{Int64}:
 4  6
```
"""
sum(items; dims = :, init = _NoInit()) = _sum(identity, items, dims, init)
sum(f, items; dims = :, init = _NoInit()) = _sum(f, items, dims, init)
sum(A::AbstractArray, dims::_Region) = _sum(identity, A, dims, _NoInit())

_triangular_sum(start, n) = n * start + (iseven(n) ? div(n, 2) * (n - 1) : n * div(n - 1, 2))

_is_inexact(::Type{T}) where {T} = __is_concrete(T) && T <: Union{AbstractFloat,Complex{Float32},Complex{Float64}}
_is_integer_type(::Type{T}) where {T} = __is_concrete(T) && T <: _IntegerOrBool

_widened(x) = x isa Union{Bool,Int8,Int16,Int32} ? __convert(Int, x) : x isa Unsigned ? __convert(UInt64, x) : x
_add_widened(a, b) = _widened(a) + _widened(b)
_multiply_widened(a, b) = _widened(a) * _widened(b)
_seed(::Union{typeof(_add_widened),typeof(_multiply_widened)}, x) = _widened(x)

function _sum(f, items, dims, init)
    T = _mapped_type(f, items)
    if _is_inexact(T)
        total = dims isa Colon ? convert(T, _float_sum(f, _double(T), items)) : _float_sums(f, T, items, dims)
        return init isa _NoInit ? total : init .+ total
    elseif items isa AbstractUnitRange{<:Signed} && f === identity && dims isa Colon && init isa _NoInit
        return _triangular_sum(_signed(first(items)), length(items))
    elseif T <: Union{Bool,Int8,Int16,UInt8,UInt16} && init isa _NoInit
        # No array holds enough of these to overflow a narrow integer.
        total = _fold_along((s, x) -> __add(s, __convert(Int, f(x))), 0, items, dims)
        # `max` shows the compiler the sign, so that arithmetic on the result can do without BigInt.
        return T <: Unsigned ? UInt64.(max.(total, 0)) : total
    elseif T <: Int32 && init isa _NoInit && dims isa Colon && items isa AbstractVector
        # Such a sum of whole numbers is exact for as long as its result is an `Int`.
        return Int(_sum_terms(i -> f(_at(items, i)), Float64, length(items)))
    elseif _is_integer_type(T)
        return _fold_along((s, x) -> s + _widened(f(x)), init isa _NoInit ? _widened(zero(T)) : init, items, dims)
    else
        return _mapreduce(f, _add_widened, items, dims, init)
    end
end

_double(::Type{T}) where {T} = T <: Real ? Float64 : Complex{Float64}

# The one float that changes no other by addition.
_minus_zero(::Type{W}) where {W} = -zero(W)

# A running sum is the pair of its total and the excess that rounding has left in it.
function _accumulate((total, excess), x)
    next = total + x
    added = next - total
    return (next, excess + (((next - added) - total) + (added - x)))
end

# After an overflow or a NaN the excess means nothing.
_settle(total::Real, excess) = isfinite(excess) ? total - excess : total
_settle(total::Complex, excess) = Complex(_settle(total.re, excess.re), _settle(total.im, excess.im))

_running_sum(::Type{W}) where {W} = (_minus_zero(W), zero(W))

_first_term(::Type{W}, is_empty) where {W} = is_empty ? zero(W) : _minus_zero(W)

_sum_terms(term, ::Type{W}, n, is_empty = n == 0) where {W} = __reduce(i -> convert(W, term(i)), _first_term(W, is_empty), n)

function _float_sum(f, ::Type{W}, A::AbstractArray{T,N}) where {W,T,N}
    N == 0 && return convert(W, f(_at(A)))
    return _nested_sum((I...) -> f(_at(A, I...)), W, size(A))
end

function _nested_sum(term, ::Type{W}, dims::NTuple{N,Any}, is_empty = _volume(dims) == 0) where {W,N}
    N == 1 && return _sum_terms(term, W, dims[1], is_empty)
    return _sum_terms(j -> _nested_sum((I...) -> term(I..., j), W, _front(dims), false), W, dims[N], is_empty)
end

function _float_sum(f, ::Type{W}, items) where {W}
    dims = _nest_size(items)
    if __tuple_length(dims) > 0
        return _nested_sum((I...) -> f(_nest_item(items, I...)), W, dims)
    elseif _is_counted(items)
        return _sum_terms(k -> f(_item(items, k)), W, _index(length(items)))
    elseif __tuple_length(_groups(items)) > 0
        return _grouped_sum(f, W, _groups(items)[1])
    end
    running, s, n = _running_sum(W), _minus_zero(W), 0
    for x in items
        s += convert(W, f(x))
        n += 1
        if n & 1023 == 0
            running, s = _accumulate(running, s), _minus_zero(W)
        end
    end
    return n == 0 ? zero(W) : _settle(_accumulate(running, s)...)
end

function _grouped_sum(f, ::Type{W}, groups) where {W}
    running, has_terms = _running_sum(W), false
    for group in groups
        if _is_counted(group)
            n = _index(length(group))
            running = _accumulate(running, _sum_terms(k -> f(_item(group, k)), W, n, false))
            has_terms |= n > 0
        else
            for x in group
                running, has_terms = _accumulate(running, convert(W, f(x))), true
            end
        end
    end
    return has_terms ? _settle(running...) : zero(W)
end

# Sums along `region`. Columns are added into `recent`, which is emptied into `earlier` after every 1024 of them.
function _float_sums(f, ::Type{T}, A::AbstractArray{S,N}, region) where {T,S,N}
    N == 0 && return _generate_like(f, T, A)
    W = _double(T)
    kept, slice = _split_size(A, region)
    recent = _filled(W, _minus_zero(W), kept)
    earlier = _filled(W, _first_term(W, _volume(slice) == 0), kept)
    m = size(A)[1]
    _each_index(_tail(size(A))) do J...
        K = _collapse(J, _tail(kept))
        if _is_reduced(1, region)
            column = _sum_terms(i -> f(_at(A, i, J...)), W, m, false)
            __store(recent, __load(recent, 1, K...) + column, 1, K...)
        else
            for i in 1:m
                __store(recent, __load(recent, i, K...) + convert(W, f(_at(A, i, J...))), i, K...)
            end
        end
        if _linear(_tail(slice), _collapse(J, _tail(slice))) & 1023 == 0
            for i in 1:kept[1]
                __store(earlier, __load(earlier, i, K...) + __load(recent, i, K...), i, K...)
                __store(recent, _minus_zero(W), i, K...)
            end
        end
    end
    return __generate((I...) -> __load(earlier, I...) + __load(recent, I...), T, kept)
end

"""
    sum!(R, A)
    prod!(R, A)
    mean!(R, A)

Reduces `A` along the dimensions in which `R` has size 1, into `R`. Returns `R`.
"""
sum!(R::AbstractArray, A::AbstractArray) = _reduce_into!(sum, R, A)
prod!(R::AbstractArray, A::AbstractArray) = _reduce_into!(prod, R, A)
mean!(R::AbstractArray, A::AbstractArray) = _reduce_into!(mean, R, A)
