# The roots of unity that the transforms look up. A table is a matrix with real parts in an odd column and imaginary
# parts in the next, so that a loop reads neighbouring roots from neighbouring places.

# exp(-2πi·k/n). Whole quarter turns are taken off in integers, so the angle is small when it is first rounded.
@noinline function _fft_root(k::Int, n::Int)
    quarters = div(8k + n, 2n)
    s, c = sincos(pi / 2 * ((4k - quarters * n) / n))
    turn = quarters & 3
    return turn == 0 ? complex(c, 0 - s) : turn == 1 ? complex(0 - s, -c) : turn == 2 ? complex(-c, s) : complex(s, c)
end

_fft_entry(table, row, column = 1) = Complex(__load(table, row, column), __load(table, row, __add(column, 1)))

function _fft_set_entry!(table, z, row, column = 1)
    _put!(table, z.re, row, column)
    _put!(table, z.im, row, column + 1)
end

# A table that `fill!` writes once, and that later plans of the same `kind` (0 to 2) and length `n` share.
function _fft_kept(fill!, ::Type{T}, kind, n, dims) where {T}
    key = 8.0n + 2kind + (T === Float32)
    known = __effect("recallTable", _JS, key)
    _is_undefined(known) || return __js_wrap(T, known, dims)
    table = zeros(T, dims)
    fill!(table)
    __effect("keepTable", Nothing, key, __js(table))
    return table
end

# Whether `n` has no prime factor above 7, so that passes alone transform it.
function _fft_is_smooth(n::Int)
    for p in (2, 3, 5, 7)
        while n > 1 && n % p == 0
            n = div(n, p)
        end
    end
    return n <= 1
end

function _fft_next_smooth(n::Int)
    while !_fft_is_smooth(n)
        n += 1
    end
    return n
end

# The twiddle factors of every pass of a transform of length `n`. The pass that splits a length `radix * m` needs the
# `k`th power of its first `m` roots for each `k` from 1 to `radix - 1`, and finds them from row `k * m + 1` on. These
# rows end where those of the pass before begin.
function _fft_fill_twiddles!(table, n)
    rest = n
    while rest > 1
        radix = _fft_radix(rest, n)
        m = div(rest, radix)
        for k in 1:radix-1, p in 0:m-1
            _fft_set_entry!(table, _fft_root(k * p, rest), k * m + p + 1)
        end
        rest = m
    end
end

# All that a complex transform of length `n` looks up. For a length that is not smooth, the twiddle factors are those
# of a longer, smooth one, and four more columns hold the chirp and its spectrum: see `_fft_chirp_lines!`.
@noinline function _fft_table(::Type{T}, n::Int) where {T}
    is_smooth = _fft_is_smooth(n)
    m = is_smooth ? n : 16 * _fft_next_smooth(cld(2n - 1, 16))
    return _fft_kept(T, 0, n, (m, is_smooth ? 2 : 6)) do table
        _fft_fill_twiddles!(table, m)
        is_smooth || _fft_fill_chirp!(table, n, m)
    end
end

function _fft_fill_chirp!(table::Matrix{T}, n, m) where {T}
    kernel = zeros(Complex{T}, 1, m, 1)
    square = 0
    for j in 0:n-1
        chirp = _fft_root(square, 2n)
        _fft_set_entry!(table, chirp, j + 1, 3)
        kernel[j+1] = kernel[j == 0 ? 1 : m - j + 1] = conj(chirp)
        square = (square + 2j + 1) % 2n
    end
    _fft_smooth_lines!(kernel, kernel, table, one(T), T(1 / m))
    for j in 1:m
        _fft_set_entry!(table, kernel[j], j, 5)
    end
end

# The first `count` powers of exp(-2πi/period).
@noinline function _fft_powers(::Type{T}, kind::Int, period::Int, count::Int) where {T}
    return _fft_kept(T, kind, period, (count, 2)) do table
        for k in 1:count
            _fft_set_entry!(table, _fft_root(k - 1, period), k)
        end
    end
end
