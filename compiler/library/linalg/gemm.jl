# C = alpha * A * B + beta * C, on blocks. C shares no element with A or B.

function _gemm!(C::_Strided{T}, A::_Strided{T}, B::_Strided{T}, alpha::T, beta::T) where {T}
    # Packing would cost more than a transform of points does.
    if A.n == 0 || __mul(__mul(C.m, C.n), A.n) <= 512 || (A.m <= 4 && A.n <= 4)
        _gemm_small!(C, A, B, alpha, beta)
    else
        _gemm_packed!(C, A, B, alpha, beta)
    end
    return nothing
end

# No set-up at all. Inner dimensions of 3 and 4 keep a column of B in registers.
@noinline function _gemm_small!(C::_Strided{T}, A::_Strided{T}, B::_Strided{T}, alpha::T, beta::T) where {T}
    k = A.n
    if k == 3 || k == 4
        for j in 1:C.n
            b1, b2, b3, b4 = _entry(B, 1, j), _entry(B, 2, j), _entry(B, 3, j), _entry(B, k, j)
            for i in 1:C.m
                total = _entry(A, i, 1) * b1 + _entry(A, i, 2) * b2 + _entry(A, i, 3) * b3
                k == 4 && (total += _entry(A, i, 4) * b4)
                _set_entry!(C, _blend(total + zero(T), _entry(C, i, j), alpha, beta), i, j)
            end
        end
    else
        for j in 1:C.n, i in 1:C.m
            total = zero(T)
            for l in 1:k
                total += _entry(A, i, l) * _entry(B, l, j)
            end
            _set_entry!(C, _blend(total, _entry(C, i, j), alpha, beta), i, j)
        end
    end
    return nothing
end

# C = A * B, where the columns of B are points and A is N×N. With N a constant, several points go at a time.
@noinline function _transform_points!(C::Array{T,2}, A::Array{T,2}, B::Array{T,2}, ::Val{N}) where {T,N}
    __require((size(B, 1) == N) & (size(C, 1) == N), "DimensionMismatch", "the points must have {} rows", N)
    rows = __ntuple(i -> __ntuple(l -> __load(A, i, l), N), N)
    @_independent for j in 1:size(B, 2)
        point = __ntuple(l -> __load(B, l, j), N)
        __ntuple(i -> __store(C, +(__ntuple(l -> rows[i][l] * point[l], N)..., zero(T)), i, j), N)
    end
    return nothing
end

_panel_count(rows) = __div(__add(rows, 3), 4)

# A panel of B stays in the first-level cache while the packed part of A streams from the second.
@noinline function _gemm_packed!(C::_Strided{T}, A::_Strided{T}, B::_Strided{T}, alpha::T, beta::T) where {T}
    m, n, k = C.m, C.n, A.n
    height = 64
    width = min(4 * _panel_count(n), 512)
    depth = min(k, 512)
    Bp = Array{T,1}(undef, width * depth)
    for strip in 0:__div(n - 1, width), layer in 0:__div(k - 1, depth)
        j, l = __mul(strip, width), __mul(layer, depth)
        nc = min(width, n - j)
        kc = min(depth, k - l)
        _pack!(Bp, _flipped(_subblock(B, l, j, kc, nc), false))
        @_independent for band in 0:__div(m - 1, height)
            Ap = Array{T,1}(undef, __mul(height, depth))
            Cp = Array{T,1}(undef, __mul(height, width))
            i = __mul(band, height)
            mc = min(height, m - i)
            _pack!(Ap, _subblock(A, i, l, mc, kc))
            _multiply_panels!(Cp, Ap, Bp, _panel_count(mc), _panel_count(nc), kc, height)
            _blend_into!(_subblock(C, i, j, mc, nc), Cp, height, alpha, l == 0 ? beta : one(T))
        end
    end
    return nothing
end

# Lays X out as panels of four rows, each column after column. Zeros fill the last panel.
@noinline function _pack!(P::Array{T,1}, X::_Strided{T}) where {T}
    whole = __div(X.m, 4)
    for p in 0:__sub(whole, 1), l in 1:X.n
        from = _place(X, __mul(4, p), l)
        to = __mul(4, _stepped(__sub(l, 1), p, X.n))
        __store(P, _fetch(X, __add(from, X.down)), __add(to, 1))
        __store(P, _fetch(X, _stepped(from, 2, X.down)), __add(to, 2))
        __store(P, _fetch(X, _stepped(from, 3, X.down)), __add(to, 3))
        __store(P, _fetch(X, _stepped(from, 4, X.down)), __add(to, 4))
    end
    done = __mul(4, whole)
    done == X.m && return nothing
    for l in 1:X.n, r in 1:4
        i = __add(done, r)
        __store(P, i <= X.m ? _entry(X, i, l) : zero(T), _stepped(r, 4, _stepped(__sub(l, 1), whole, X.n)))
    end
    return nothing
end

# The compiler widens the loop over `r`, which makes the four sums a 4×4 tile of registers.
@noinline function _multiply_panels!(Cp::Array{T,1}, Ap, Bp, rows::Int, columns::Int, kc::Int, height::Int) where {T}
    panel = __mul(4, kc)
    for jp in 0:__sub(columns, 1), ip in 0:__sub(rows, 1)
        left = __mul(ip, panel)
        right = __mul(jp, panel)
        corner = __mul(4, _stepped(ip, jp, height))
        @simd for r in 1:4
            c1 = c2 = c3 = c4 = zero(T)
            for l in 0:__sub(kc, 1)
                a = __load(Ap, __add(_stepped(left, 4, l), r))
                b = _stepped(right, 4, l)
                c1 += a * __load(Bp, __add(b, 1))
                c2 += a * __load(Bp, __add(b, 2))
                c3 += a * __load(Bp, __add(b, 3))
                c4 += a * __load(Bp, __add(b, 4))
            end
            to = __add(corner, r)
            __store(Cp, c1, to)
            __store(Cp, c2, __add(to, height))
            __store(Cp, c3, _stepped(to, 2, height))
            __store(Cp, c4, _stepped(to, 3, height))
        end
    end
    return nothing
end
