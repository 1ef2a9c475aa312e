# Householder reflectors H = I - tau * v * v', with v[first] = 1. A factored matrix keeps the rest of each v under
# its diagonal, as LAPACK does.

@noinline function _tail_norm(v::Array{T,1}, first, last) where {T}
    squares = zero(real(T))
    @simd for i in first:last
        squares += abs2(_at(v, i))
    end
    _is_safe_square(squares) && return sqrt(squares)
    largest = squares = zero(real(T))
    for i in first:last
        largest = max(largest, _largest_part(_at(v, i)))
    end
    scale = _power_of_two_near(largest)
    for i in first:last
        squares += abs2(_at(v, i) / scale)
    end
    return scale * sqrt(squares)
end

_largest_part(x) = max(abs(real(x)), abs(imag(x)))

# Turns x = v[first:last] into the v for which H' * x is the real `beta` and then zeros. Returns tau and beta.
@noinline function _reflector!(v::Array{T,1}, first::Int, last::Int) where {T}
    R = real(T)
    tail = _tail_norm(v, first + 1, last)
    head = _at(v, first)
    if tail == 0 && imag(head) == 0
        _put!(v, one(T), first)
        return zero(T), real(head)
    end
    magnitude = sqrt(abs2(head) + tail * tail)
    scale = one(R)
    if !_is_safe_square(magnitude * magnitude)
        # Subnormal numbers have too few digits for an orthogonal H, and huge ones would overflow below.
        scale = _power_of_two_near(max(_largest_part(head), min(tail, floatmax(R))))
        for i in first:last
            _put!(v, _at(v, i) / scale, i)
        end
        head = _at(v, first)
        magnitude = _tail_norm(v, first, last)
    end
    beta = -copysign(magnitude, real(head))
    factor = one(T) / (head - beta)
    for i in __add(first, 1):last
        _put!(v, _at(v, i) * factor, i)
    end
    _put!(v, one(T), first)
    return (beta - head) / beta, beta * scale
end

# Dividing by this is exact, and brings `x` close to one.
@noinline _power_of_two_near(x::R) where {R} = isfinite(x) && x > 0 ? ldexp(one(R), exponent(x)) : one(R)

# C = (I - tau * v * v') * C, on the rows from `top` down and the columns `left:right`.
@noinline function _reflect!(C::Array{T,2}, v::Array{T,1}, tau::T, top::Int, left::Int, right::Int) where {T}
    iszero(tau) && return nothing
    m = size(C, 1)
    for j in left:right
        overlap = zero(T)
        @simd for i in top:m
            overlap += conj(_at(v, i)) * _at(C, i, j)
        end
        factor = tau * overlap
        for i in top:m
            _put!(C, _at(C, i, j) - _at(v, i) * factor, i, j)
        end
    end
    return nothing
end

# C = C * (I - tau * v * v'), on the rows from `top` down and the columns from `left` on.
@noinline function _reflect_right!(C::Array{T,2}, v::Array{T,1}, tau::T, top::Int, left::Int) where {T}
    iszero(tau) && return nothing
    m, n = size(C)
    w = zeros(T, m)
    for j in left:n, i in top:m
        _put!(w, _at(w, i) + _at(C, i, j) * _at(v, j), i)
    end
    for j in left:n
        factor = tau * conj(_at(v, j))
        for i in top:m
            _put!(C, _at(C, i, j) - _at(w, i) * factor, i, j)
        end
    end
    return nothing
end

function _read_column!(v, A, top, j)
    for i in top:size(A, 1)
        _put!(v, _at(A, i, j), i)
    end
end

function _write_column!(A, v, top, j)
    for i in top:size(A, 1)
        _put!(A, _at(v, i), i, j)
    end
end

# Clears column j under the diagonal, and carries the columns up to `right` along.
@noinline function _clear_column!(A::Array{T,2}, taus, v, j, right) where {T}
    _read_column!(v, A, j, j)
    tau, beta = _reflector!(v, j, size(A, 1))
    _write_column!(A, v, j, j)
    _put!(A, T(beta), j, j)
    _put!(taus, tau, j)
    _reflect!(A, v, conj(tau), j, j + 1, right)
end

const _QR_PANEL = 32

# Factors the first `length(taus)` columns of A; the others are multiplied by Q'.
@noinline function _householder!(A::Array{T,2}, taus::Array{T,1}) where {T}
    m, n = size(A)
    k = length(taus)
    v = Array{T,1}(undef, m)
    for first in 1:_QR_PANEL:k
        last = min(first + _QR_PANEL - 1, k)
        right = n - last < 8 ? n : last
        for j in first:last
            _clear_column!(A, taus, v, j, right)
        end
        right < n && _reflect_panel!(A, last + 1, A, taus, first, last, true)
    end
    return nothing
end

# Multiplies the columns of C from `left` on by the product of the reflectors `first:last` of A, or by its adjoint.
# That product is I - V * S * V' for a triangular S (the compact WY form), so three matrix products apply it.
@noinline function _reflect_panel!(C::Array{T,2}, left::Int, A::Array{T,2}, taus::Array{T,1}, first::Int, last::Int, adjoined::Bool) where {T}
    skipped = first - 1
    rows, count, columns = size(A, 1) - skipped, last - skipped, size(C, 2) - left + 1
    V = Array{T,2}(undef, rows, count)
    for j in 1:count
        for i in 1:j
            _put!(V, T(i == j), i, j)
        end
        for i in __add(j, 1):rows
            _put!(V, _at(A, __add(skipped, i), __add(skipped, j)), i, j)
        end
    end
    S = Array{T,2}(undef, count, count)
    _gemm!(_block(S), _block(V'), _block(V), one(T), zero(T))
    _triangle_from_overlaps!(S, taus, skipped)
    target = _subblock(_block(C), skipped, left - 1, rows, columns)
    Y = Array{T,2}(undef, count, columns)
    Z = Array{T,2}(undef, count, columns)
    _gemm!(_block(Y), _block(V'), target, one(T), zero(T))
    _gemm!(_block(Z), adjoined ? _block(S') : _block(S), _block(Y), one(T), zero(T))
    _gemm!(target, _block(V), _block(Z), -one(T), one(T))
    return nothing
end

# Turns V' * V into S, in place.
function _triangle_from_overlaps!(S::Array{T,2}, taus, skipped) where {T}
    count = size(S, 1)
    for j in 1:count
        tau = _at(taus, __add(skipped, j))
        for i in 1:__sub(j, 1)
            total = zero(T)
            for l in i:__sub(j, 1)
                total += _at(S, i, l) * _at(S, l, j)
            end
            _put!(S, -tau * total, i, j)
        end
        for i in j:count
            _put!(S, ifelse(i == j, tau, zero(T)), i, j)
        end
    end
end

# C = H[j] * C on the columns from `left` on, for the reflector in column j of A.
@noinline function _apply_reflector!(C, left, A::Array{T,2}, taus, v, j) where {T}
    _read_column!(v, A, j, j)
    _put!(v, one(T), j)
    _reflect!(C, v, _at(taus, j), j, left, size(C, 2))
end

# Overwrites Q with the first columns of the product of A's reflectors.
@noinline function _form_q!(Q::Array{T,2}, A::Array{T,2}, taus::Array{T,1}) where {T}
    m, n = size(Q)
    k = length(taus)
    fill!(Q, zero(T))
    for j in 1:n
        _put!(Q, one(T), j, j)
    end
    v = Array{T,1}(undef, m)
    for panel in cld(k, _QR_PANEL):-1:1
        first = (panel - 1) * _QR_PANEL + 1
        last = min(first + _QR_PANEL - 1, k)
        if n - first < _QR_PANEL
            for j in last:-1:first
                _apply_reflector!(Q, j, A, taus, v, j)
            end
        else
            _reflect_panel!(Q, first, A, taus, first, last, false)
        end
    end
    return nothing
end

@noinline function _swap_columns!(A, j, k)
    for i in 1:size(A, 1)
        x = _at(A, i, j)
        _put!(A, _at(A, i, k), i, j)
        _put!(A, x, i, k)
    end
end

@noinline function _column_norm(A, v, top, j)
    _read_column!(v, A, top, j)
    return _tail_norm(v, top, size(A, 1))
end

# As `_householder!`, but each step takes the longest of the first `length(order)` columns that are left.
@noinline function _householder_pivoted!(A::Array{T,2}, taus::Array{T,1}, order::Array{Int,1}) where {T}
    R = real(T)
    n = length(order)
    v = Array{T,1}(undef, size(A, 1))
    norms = Array{R,1}(undef, n)
    measured = Array{R,1}(undef, n)
    for j in 1:n
        order[j] = j
        norms[j] = measured[j] = _column_norm(A, v, 1, j)
    end
    for j in 1:length(taus)
        best = j
        for c in j+1:n
            norms[c] > norms[best] && (best = c)
        end
        _swap_columns!(A, j, best)
        order[j], order[best] = order[best], order[j]
        norms[best], measured[best] = norms[j], measured[j]
        _clear_column!(A, taus, v, j, size(A, 2))
        for c in j+1:n
            norms[c] > 0 || continue
            norms[c] *= sqrt(max(zero(R), 1 - abs2(_at(A, j, c) / norms[c])))
            # Once cancellation has taken half the digits, measure again.
            if abs2(norms[c] / measured[c]) <= sqrt(eps(R))
                norms[c] = measured[c] = _column_norm(A, v, j + 1, c)
            end
        end
    end
    return nothing
end
