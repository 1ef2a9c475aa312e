# Running sums, products and extremes.

_start(op, ::_NoInit, x) = x
_start(op, init, x) = op(init, x)

"""
    accumulate(op, items; dims, init)

The running results of `op`: `[a, op(a, b), op(op(a, b), c), …]`, over all the items or along a dimension.

```julia
julia> accumulate(max, [2, 1, 5])
3-element Vector{Int64}:
 2
 2
 5
```
"""
function accumulate(op, items; dims = nothing, init = _NoInit())
    A = _as_array(items)
    T = __is_concrete(eltype(A)) ? _item_type(Generator(x -> op(_start(op, init, x), x), A)) : eltype(A)
    return accumulate!(op, __alloc(T, size(A)), A; dims = dims, init = init)
end

accumulate(op, t::Tuple; dims = nothing, init = _NoInit()) =
    __fold_tuple((done, x) -> (done..., isempty(done) ? _start(op, init, x) : op(last(done), x)), (), t)

"""
    accumulate!(op, destination, A; dims, init)

Like `accumulate`, into an existing array.
"""
function accumulate!(op, B::AbstractArray, A::AbstractArray; dims = nothing, init = _NoInit())
    _require_same_size(size(B), size(A))
    if dims isa Nothing && eltype(B) <: _Primitive && __is_concrete(eltype(B))
        # With just one place that reads it, `A` fuses.
        latest = zero(eltype(B))
        for k in 1:length(A)
            x = A[k]
            latest = k == 1 ? convert(eltype(B), _start(op, init, x)) : convert(eltype(B), op(latest, x))
            B[k] = latest
        end
        return B
    end
    isempty(A) && return B
    if dims isa Nothing
        B[1] = _start(op, init, A[1])
        running = B[1]
        for k in 2:length(A)
            running = convert(eltype(B), op(running, A[k]))
            B[k] = running
        end
        return B
    end
    d = _dimension(dims)
    spacing, n = _spacing(size(A), d), size(A, d)
    for block in 0:spacing*n:length(A)-1
        for k in block+1:block+spacing
            B[k] = _start(op, init, A[k])
        end
        for k in block+spacing+1:block+spacing*n
            B[k] = op(B[k-spacing], A[k])
        end
    end
    return B
end

# The running products of `Bool`s stay `Bool`.
_running_product(a, b) = a isa Bool && b isa Bool ? a * b : _multiply_widened(a, b)

function _scan_dimension(A, dims)
    A isa AbstractArray && _chosen_dimension(A, dims)
    return dims
end

"""
    cumsum(items; dims)

The running sums.

```julia
julia> cumsum([1 2; 3 4]; dims = 2)
2×2 Matrix{Int64}:
 1  3
 3  7
```
"""
function cumsum(items; dims = nothing)
    (items isa Tuple || !_is_inexact(_item_type(items))) && return accumulate(_add_widened, items; dims = _scan_dimension(items, dims))
    A = _as_array(items)
    return _running_sums!(__alloc(eltype(A), size(A)), A, _scan_dimension(items, dims))
end
cumsum(A::AbstractArray, dim::Integer) = cumsum(A; dims = dim)

"""
    cumsum!(destination, A; dims)

Like `cumsum`, into an existing array.
"""
function cumsum!(B, A; dims = nothing)
    _is_inexact(eltype(B)) || return accumulate!(_add_widened, B, A; dims = _scan_dimension(A, dims))
    _require_same_size(size(B), size(A))
    return _running_sums!(B, A, _scan_dimension(A, dims))
end

# A running sum of floats is `settled + recent`, in 64 bits. Terms are added to `recent`, which stays small because it is
# moved into `settled` after every 1024 of them. What that move rounds off is the next `recent`, so nothing is lost.
function _settled(settled, recent)
    total, excess = _accumulate((settled, zero(settled)), recent)
    return total, _settle(-zero(total), excess)
end

function _running_sums!(B, A, dims)
    W = _double(eltype(B))
    if dims isa Nothing
        _running_lane!(B, A, W, 0, length(A))
        return B
    end
    d = _dimension(dims)
    isempty(A) && return B
    spacing, n = _spacing(size(A), d), size(A, d)
    for before in 0:spacing*n:length(A)-1
        spacing == 1 ? _running_lane!(B, A, W, before, n) : _running_lanes!(B, A, W, before, n, spacing)
    end
    return B
end

function _running_lane!(B, A, ::Type{W}, before, n) where {W}
    settled = recent = -zero(W)
    for k in 1:n
        recent += convert(W, A[before+k])
        B[before+k] = settled + recent
        if k & 1023 == 0
            settled, recent = _settled(settled, recent)
        end
    end
end

# The same for `count` sums whose terms lie side by side.
function _running_lanes!(B, A, ::Type{W}, before, n, count) where {W}
    settled, recent = fill(-zero(W), count), fill(-zero(W), count)
    for k in 1:n
        start = before + (k - 1) * count
        for i in 1:count
            recent[i] += convert(W, A[start+i])
            B[start+i] = settled[i] + recent[i]
        end
        k & 1023 == 0 || continue
        for i in 1:count
            settled[i], recent[i] = _settled(settled[i], recent[i])
        end
    end
end

"""
    cumprod(items; dims)

The running products.
"""
cumprod(items; dims = nothing) = accumulate(_running_product, items; dims = _scan_dimension(items, dims))
cumprod(A::AbstractArray, dim::Integer) = cumprod(A; dims = dim)

"""
    cumprod!(destination, A; dims)

Like `cumprod`, into an existing array.
"""
cumprod!(B, A; dims = nothing) = accumulate!(_running_product, B, A; dims = _scan_dimension(A, dims))

"""
    cummin(A, [dim])
    cummax(A, [dim])

The running minimum or maximum: the 2013 spelling of `accumulate(min, A; dims = dim)`.
"""
cummin(A::AbstractArray, dim::Integer = 1) = accumulate(min, A; dims = dim)
cummax(A::AbstractArray, dim::Integer = 1) = accumulate(max, A; dims = dim)
