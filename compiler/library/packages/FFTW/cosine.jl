# The orthonormal cosine transform, by Makhoul's method: put the even samples first and the odd ones after them,
# backwards; take an FFT of the same length; and turn each point by a quarter of a sample. The inverse is the transpose,
# so it takes the same steps in the opposite order.

struct _CosinePlan{S,T,N,InPlace} <: Plan{S}
    axes::_FFTAxes{T,N}
    turns::NTuple{N,Matrix{T}}
    is_inverse::Bool
    scale::T
end

function _fft_cosine_plan(x::AbstractArray{E,N}, region, is_inverse, ::Val{InPlace}) where {E,N,InPlace}
    T = _fft_precision(x)
    S = E <: Complex ? Complex{T} : T
    InPlace && E !== S && __compile_error("a transform in place needs floats, not $(__type_name(E))",
        "Convert the array with float(x), or leave out the `!`.")
    chosen = _fft_chosen(size(x), region)
    turns = __map_tuple((n, is_chosen) -> is_chosen ? _fft_powers(T, 2, 4n, n) : _fft_table(T, 1), size(x), chosen)
    return _CosinePlan{S,T,N,InPlace}(_fft_axes(T, size(x), chosen), turns, is_inverse, 1)
end

_fft_is_in_place(::_CosinePlan{S,T,N,InPlace}) where {S,T,N,InPlace} = InPlace

inv(p::P) where {P<:_CosinePlan} = P(p.axes, p.turns, !p.is_inverse, 1 / p.scale)

function _fft_apply!(y::Array{<:Real,N}, p::_CosinePlan, x) where {N}
    broadcast!(*, y, x, p.scale)
    for d in 1:N
        __tuple_get(p.axes.chosen, d) || continue
        _fft_cosine_lines!(_fft_around(y, d), __tuple_get(p.axes.tables, d), __tuple_get(p.turns, d), p.is_inverse)
    end
end

function _fft_apply!(y::Array{<:Complex}, p::_CosinePlan, x)
    re, im = real(x), imag(x)
    _fft_apply!(re, p, re)
    _fft_apply!(im, p, im)
    broadcast!(complex, y, re, im)
end

@noinline function _fft_cosine_lines!(x::Array{T,3}, table, turns, is_inverse::Bool) where {T}
    n = size(x, 2)
    z = __alloc(Complex{T}, size(x))
    place(j) = isodd(j) ? (j + 1) >> 1 : n + 1 - (j >> 1)
    first_weight, weight = T(sqrt(1 / n)), T(sqrt(2 / n))
    factor(k) = ifelse(k == 1, first_weight, weight) * _fft_entry(turns, k)
    if is_inverse
        _each_index((q, k, block) -> __store(z, __load(x, q, k, block) * factor(k), q, k, block), size(x))
        _fft_lines!(z, z, table, one(T), one(T))
        _each_index((q, j, block) -> __store(x, __load(z, q, place(j), block).re, q, j, block), size(x))
    else
        _each_index((q, j, block) -> __store(z, complex(__load(x, q, j, block)), q, place(j), block), size(x))
        _fft_lines!(z, z, table, one(T), one(T))
        _each_index((q, k, block) -> __store(x, (__load(z, q, k, block) * factor(k)).re, q, k, block), size(x))
    end
end

"""
    plan_dct(x[, dims]; flags, timelimit)
    plan_idct(x[, dims]; flags, timelimit)
    plan_dct!(x[, dims]; flags, timelimit)
    plan_idct!(x[, dims]; flags, timelimit)

A `Plan` for `dct` or `idct`. With `!`, `p * x` overwrites `x`.
"""
plan_dct(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_cosine_plan(x, dims, false, Val(false))
plan_idct(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_cosine_plan(x, dims, true, Val(false))
plan_dct!(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_cosine_plan(x, dims, false, Val(true))
plan_idct!(x::AbstractArray, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_cosine_plan(x, dims, true, Val(true))

"""
    dct(x[, dims])
    dct!(x[, dims])
    idct(x[, dims])
    idct!(x[, dims])

The discrete cosine transform of type II, scaled so that it keeps the norm, and its inverse.
"""
dct(x::AbstractArray, dims = 1:ndims(x)) = plan_dct(x, dims) * x
dct!(x::AbstractArray, dims = 1:ndims(x)) = plan_dct!(x, dims) * x
idct(x::AbstractArray, dims = 1:ndims(x)) = plan_idct(x, dims) * x
idct!(x::AbstractArray, dims = 1:ndims(x)) = plan_idct!(x, dims) * x
