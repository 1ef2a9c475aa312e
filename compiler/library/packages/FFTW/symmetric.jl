# FFTW's eight unnormalised cosine and sine transforms. Each is `y[k] = sum(2x[j] * cos(π(j + a)(k + b)/m))`, or the same
# with a sine, where `a` and `b` are 0, 1/2 or 1. That is an FFT of length `2m` between two turns of each point.

"""
    FFTW.r2r(x, kind[, dims])
    FFTW.r2r!(x, kind[, dims])

An unnormalised cosine or sine transform of a real array. `kind` is `FFTW.REDFT00`, `REDFT10`, `REDFT01` or `REDFT11` for
the cosine transforms of types I to IV, `RODFT00`, `RODFT10`, `RODFT01` or `RODFT11` for the sine transforms, or a list
with one for each of `dims`.
"""
r2r(x::AbstractArray{<:Real}, kind, dims = 1:ndims(x)) = plan_r2r(x, kind, dims) * x
r2r!(x::AbstractArray{<:AbstractFloat}, kind, dims = 1:ndims(x)) = plan_r2r!(x, kind, dims) * x

struct _SymmetricPlan{T,N,InPlace} <: Plan{T}
    axes::_FFTAxes{T,N}
    kinds::Vector{Int}
    dims::Vector{Int}
    scale::T
end

"""
    FFTW.plan_r2r(x, kind[, dims]; flags, timelimit)
    FFTW.plan_r2r!(x, kind[, dims]; flags, timelimit)

A `Plan` for `r2r`. With `!`, `p * x` overwrites `x`. Unlike the other plans, it allocates.
"""
plan_r2r(x::AbstractArray{<:Real}, kind, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_symmetric_plan(x, kind, dims, Val(false))
plan_r2r!(x::AbstractArray{<:Real}, kind, dims = 1:ndims(x); flags = 0, timelimit = Inf) = _fft_symmetric_plan(x, kind, dims, Val(true))

function _fft_symmetric_plan(x, kind, dims, ::Val{InPlace}) where {InPlace}
    __require(length(kind) == 1 || length(kind) == length(dims), "ArgumentError", "give one kind, or one for each dimension")
    T = _fft_precision(x)
    _fft_chosen(size(x), dims)
    # The transforms look up tables of other lengths than the array's, so the axes need none.
    axes = _fft_axes(T, size(x), __map_tuple(_ -> false, size(x)))
    kinds = Int[kind[min(k, length(kind))] for k in 1:length(dims)]
    return _SymmetricPlan{T,ndims(x),InPlace}(axes, kinds, Int[d for d in dims], 1)
end

_fft_is_in_place(::_SymmetricPlan{T,N,InPlace}) where {T,N,InPlace} = InPlace

function _fft_apply!(y, p::_SymmetricPlan, x)
    broadcast!(*, y, x, p.scale)
    for k in 1:length(p.dims)
        _fft_symmetric_lines!(_fft_around(y, p.dims[k]), p.kinds[k])
    end
end

# Types II and III undo each other, and types I and IV themselves, but for a factor of `2m` along each dimension.
function inv(p::P) where {P<:_SymmetricPlan}
    kinds = [kind in (REDFT01, RODFT01) ? kind + 1 : kind in (REDFT10, RODFT10) ? kind - 1 : kind for kind in p.kinds]
    factor = prod(k -> 2.0 * _fft_half_period(size(p, p.dims[k]), p.kinds[k]), 1:length(kinds); init = 1.0)
    return P(p.axes, kinds, p.dims, 1 / (factor * p.scale))
end

_fft_half_period(n, kind) = n + (kind == RODFT00) - (kind == REDFT00)

"""
    FFTW.REDFT00

The kind of `FFTW.r2r` that is the cosine transform of type I.
"""
const REDFT00 = 3
const REDFT01 = 4
const REDFT10 = 5
const REDFT11 = 6
const RODFT00 = 7
const RODFT01 = 8
const RODFT10 = 9
const RODFT11 = 10

@noinline function _fft_symmetric_lines!(x::Array{T,3}, kind::Int) where {T}
    __require(REDFT00 <= kind <= RODFT11, "ArgumentError", "r2r has only the cosine and sine transforms, not kind {}", kind)
    width, n, blocks = size(x)
    m = _fft_half_period(n, kind)
    __require(m > 0, "ArgumentError", "this transform needs more than {} points", n)
    # Twice `a` and twice `b`.
    A, B = (0, 0, 1, 1, 2, 2, 1, 1)[kind-2], (0, 1, 0, 1, 2, 1, 2, 1)[kind-2]
    # A point on an axis of symmetry has no mirror image, and so counts once.
    weight(j) = (A == 0 && j == 0) || 2j + A == 2m ? 1 : 2
    before = [Complex{T}(weight(j) * _fft_root(2j * B, 8m)) for j in 0:n-1]
    after = [Complex{T}((kind >= RODFT00 ? 1im : 1 + 0im) * _fft_root(A * (2k + B), 8m)) for k in 0:n-1]
    z = zeros(Complex{T}, width, 2m, blocks)
    _each_index((q, j, block) -> __store(z, __load(x, q, j, block) * before[j], q, j, block), size(x))
    _fft_lines!(z, z, _fft_table(T, 2m), one(T), one(T))
    _each_index((q, k, block) -> __store(x, (__load(z, q, k, block) * after[k]).re, q, k, block), size(x))
end
