# Stockham's self-sorting FFT, by decimation in frequency.
#
# The data is `s` interleaved sequences, each of length `R * m`: an array of size (s, m, R). A pass of radix `R` does a
# small transform along the last dimension, multiplies by twiddle factors, and writes an array of size (s, R, m), which
# is `s * R` interleaved sequences of length `m`. When `m` reaches 1 the result is in order, with no bit reversal.
# A transform along a later dimension of an array just starts with `s` above 1.
#
# Between passes the real and imaginary parts lie in separate arrays, and the innermost loop runs over `s`, where the
# twiddle factors do not change. So the compiler can put neighbouring sequences in the lanes of a vector.

# The radix of the pass that meets a length `rest`, in a transform of length `n`. Fours come first, so that `s` soon
# fills a vector, and one four comes last, since only that radix has a pass that writes the result directly.
function _fft_radix(rest::Int, n::Int)
    (rest % 16 == 0 || rest == 4 || (rest == n && rest % 4 == 0)) && return 4
    (rest % 8 == 0 || rest % 4 == 2) && return 2
    return rest % 3 == 0 ? 3 : rest % 5 == 0 ? 5 : 7
end

# The transform of a tuple.
_fft_butterfly((a, b)::NTuple{2,Complex{T}}) where {T} = (a + b, a - b)

function _fft_butterfly((a, b, c, d)::NTuple{4,Complex{T}}) where {T}
    even, odd, u, v = a + c, b + d, a - c, b - d
    return (even + odd, Complex(u.re + v.im, u.im - v.re), even - odd, Complex(u.re - v.im, u.im + v.re))
end

# For an odd length, the results `k` and `R - k` share a cosine part, and differ in the sign of a sine part.
function _fft_butterfly(x::NTuple{R,Complex{T}}) where {R,T}
    H = div(R, 2)
    sums = __ntuple(j -> x[j+1] + x[R+1-j], H)
    differences = __ntuple(j -> x[j+1] - x[R+1-j], H)
    cosines = __ntuple(k -> __fold_tuple(+, x[1], __ntuple(j -> T(_fft_turn(Val{R}(), j * k).re) * sums[j], H)), H)
    sines = __ntuple(k -> +(__ntuple(j -> T(_fft_turn(Val{R}(), j * k).im) * differences[j], H)...), H)
    lower = __map_tuple((c, s) -> Complex(c.re + s.im, c.im - s.re), cosines, sines)
    upper = __map_tuple((c, s) -> Complex(c.re - s.im, c.im + s.re), cosines, sines)
    return (__fold_tuple(+, x[1], sums), lower..., reverse(upper)...)
end

# exp(2πi·k/R), for a `k` that `R` does not divide, as a constant.
function _fft_turn(radix::Val{R}, k) where {R}
    j = k % R
    z = __tuple_get(_fft_turns(radix), min(j, R - j))
    return Complex(z.re, ifelse(2j < R, z.im, -z.im))
end

_fft_turns(::Val{3}) = (Complex(-0.5, 0.8660254037844386),)
_fft_turns(::Val{5}) = (Complex(0.30901699437494745, 0.9510565162951535), Complex(-0.8090169943749475, 0.5877852522924731))
_fft_turns(::Val{7}) = (
    Complex(0.6234898018587335, 0.7818314824680298),
    Complex(-0.2225209339563144, 0.9749279121818236),
    Complex(-0.9009688679024191, 0.4338837391175581),
)

_fft_twiddles(table, p, m, ::Val{R}) where {R} = __ntuple(k -> _fft_entry(table, __add(p, __mul(k, m))), R - 1)

_fft_twiddled(x::Tuple, twiddles::Tuple) = (x[1], __map_tuple(*, _tail(x), twiddles)...)

# The parts of a complex array, kept apart.
struct _SplitArray{T,N}
    re::Array{T,N}
    im::Array{T,N}
end

# Matrices, since a program that resizes vectors would make those slower.
_SplitArray{T,2}(n::Int) where {T} = _SplitArray(__alloc(T, (n, 1)), __alloc(T, (n, 1)))

_fft_shaped(A::_SplitArray, dims...) = _SplitArray(__reshape(A.re, dims), __reshape(A.im, dims))

_fft_load(A::_SplitArray, I...) = Complex(__load(A.re, I...), __load(A.im, I...))

function _fft_store!(A::_SplitArray, z, I...)
    __store(A.re, z.re, I...)
    __store(A.im, z.im, I...)
end

function _fft_pass!(to, from, table, s, m, radix::Val{R}) where {R}
    X, Y = _fft_shaped(from, s, m, R), _fft_shaped(to, s, R, m)
    for p in 1:m
        twiddles = _fft_twiddles(table, p, m, radix)
        for q in 1:s
            y = _fft_twiddled(_fft_butterfly(__ntuple(k -> _fft_load(X, q, p, k), R)), twiddles)
            __ntuple(k -> _fft_store!(Y, y[k], q, k, p), R)
        end
    end
end

@noinline function _fft_middle_pass!(to, from, table, s::Int, m::Int, radix::Int)
    if radix == 4
        _fft_pass!(to, from, table, s, m, Val{4}())
    elseif radix == 2
        _fft_pass!(to, from, table, s, m, Val{2}())
    elseif radix == 3
        _fft_pass!(to, from, table, s, m, Val{3}())
    elseif radix == 5
        _fft_pass!(to, from, table, s, m, Val{5}())
    else
        _fft_pass!(to, from, table, s, m, Val{7}())
    end
end

# The backward transform is the conjugate of the forward transform of the conjugate: `sign` is then -1.
_fft_entering(z, sign) = Complex(z.re, sign * z.im)

# Adding zero turns the -0.0 that conjugation makes of 0.0 back.
_fft_leaving(z, sign, scale) = Complex(scale * z.re, sign * scale * z.im + zero(scale))

# The first pass for a single sequence, straight from `x`. With `s` at 1, the long loop is that over the twiddle factors.
function _fft_first_pass!(to, x, block, table, m, sign)
    X, Y = __reshape(x, (m, 4, size(x, 3))), _fft_shaped(to, 4, m)
    for p in 1:m
        z = _fft_butterfly(__ntuple(k -> _fft_entering(__load(X, p, k, block), sign), 4))
        y = _fft_twiddled(z, _fft_twiddles(table, p, m, Val{4}()))
        __ntuple(k -> _fft_store!(Y, y[k], k, p), 4)
    end
end

# The last pass, whose twiddle factors are all 1, straight into `y`. With `rest` at 1 only the copy is left to do.
@noinline function _fft_last_pass!(y, block::Int, from, s::Int, rest::Int, sign, scale)
    X, Y = _fft_shaped(from, s, 4), __reshape(y, (s, 4, size(y, 3)))
    if rest == 4
        for q in 1:s
            z = _fft_butterfly(__ntuple(k -> _fft_load(X, q, k), 4))
            __ntuple(k -> __store(Y, _fft_leaving(z[k], sign, scale), q, k, block), 4)
        end
    else
        lines = __reshape(y, (s, size(y, 3)))
        for q in 1:s
            __store(lines, _fft_leaving(_fft_load(from, q, 1), sign, scale), q, block)
        end
    end
end

# `y = scale * fft(x, 2)`, for arrays of three dimensions whose second size is smooth. `y` may be `x`.
@noinline function _fft_smooth_lines!(y::Array{Complex{T},3}, x::Array{Complex{T},3}, table, sign::T, scale::T) where {T}
    width, n, blocks = size(x)
    count = width * n
    a, b = _SplitArray{T,2}(count), _SplitArray{T,2}(count)
    for block in 1:blocks
        s, rest = width, n
        if width == 1 && n % 4 == 0
            s, rest = 4, div(n, 4)
            _fft_first_pass!(a, x, block, table, rest, sign)
        else
            lines = __reshape(x, (count, blocks))
            for q in 1:count
                _fft_store!(a, _fft_entering(__load(lines, q, block), sign), q, 1)
            end
        end
        is_in_a = true
        while rest != 4 && rest != 1
            radix = _fft_radix(rest, n)
            rest = div(rest, radix)
            is_in_a ? _fft_middle_pass!(b, a, table, s, rest, radix) : _fft_middle_pass!(a, b, table, s, rest, radix)
            s = __mul(s, radix)
            is_in_a = !is_in_a
        end
        is_in_a ? _fft_last_pass!(y, block, a, s, rest, sign, scale) : _fft_last_pass!(y, block, b, s, rest, sign, scale)
    end
end

# Bluestein's algorithm, for any other length. Since jk = (j² + k² - (k - j)²) / 2, the transform is a convolution with
# the chirp exp(iπj²/n), between two multiplications by its conjugate; and a convolution may be padded to a smooth length.
@noinline function _fft_chirp_lines!(y::Array{Complex{T},3}, x::Array{Complex{T},3}, table, sign::T, scale::T) where {T}
    width, n, blocks = size(x)
    m = size(table, 1)
    u = __alloc(Complex{T}, (1, m, 1))
    for block in 1:blocks, q in 1:width
        for j in 1:n
            __store(u, _fft_entering(__load(x, q, j, block), sign) * _fft_entry(table, j, 3), j)
        end
        for j in n+1:m
            __store(u, zero(Complex{T}), j)
        end
        _fft_smooth_lines!(u, u, table, one(T), one(T))
        for j in 1:m
            __store(u, __load(u, j) * _fft_entry(table, j, 5), j)
        end
        _fft_smooth_lines!(u, u, table, -one(T), one(T))
        for j in 1:n
            __store(y, _fft_leaving(__load(u, j) * _fft_entry(table, j, 3), sign, scale), q, j, block)
        end
    end
end

function _fft_lines!(y, x, table, sign, scale)
    length(x) == 0 && return nothing
    size(table, 2) == 2 ? _fft_smooth_lines!(y, x, table, sign, scale) : _fft_chirp_lines!(y, x, table, sign, scale)
    return nothing
end

# An array as three dimensions: all before `d`, `d` itself, and all after it.
function _fft_around(A::Array{T,N}, d) where {T,N}
    dims = size(A)
    before = _volume(__ntuple(k -> k < d ? dims[k] : 1, N))
    after = _volume(__ntuple(k -> k > d ? dims[k] : 1, N))
    return __reshape(A, (before, __tuple_get(dims, d), after))
end
