# What all plans have in common. Each kind has the fields `axes` and `scale`, and a method of `_fft_apply!`.

"""
    FFTW.Plan{T}

A transform that is prepared for arrays of one size, with elements of type `T`. `p * x` applies it, `p \\ y` and `inv(p)`
undo it, and `α * p` scales it. `mul!(y, p, x)` and `ldiv!(x, p, y)` write to an existing array, and allocate nothing.
"""
abstract type Plan{T} end

"""
    FFTW.cFFTWPlan
    FFTW.rFFTWPlan
    FFTW.ScaledPlan

For the types of fields. Each is any `Plan` here, whatever its parameters.
"""
const cFFTWPlan{T,K,InPlace,N,Region} = Plan
const rFFTWPlan{T,K,InPlace,N,Region} = Plan
const ScaledPlan{T,P,N} = Plan

# The dimensions that a plan transforms, and a table for each of them.
struct _FFTAxes{T,N}
    dims::NTuple{N,Int}
    chosen::NTuple{N,Bool}
    tables::NTuple{N,Matrix{T}}
end

function _fft_chosen(dims::NTuple{N,Int}, region) where {N}
    named = region isa Integer ? (region,) : region
    chosen = __ntuple(d -> d in named, N)
    __require(count(chosen) == length(named), "ArgumentError",
        "the dimensions to transform must differ, and lie between 1 and {}", N)
    return chosen
end

_fft_axes(::Type{T}, dims, chosen) where {T} =
    _FFTAxes(dims, chosen, __map_tuple((n, is_chosen) -> _fft_table(T, is_chosen ? n : 1), dims, chosen))

# The number of points in one transform.
_fft_points(dims, chosen) = _volume(__map_tuple((n, is_chosen) -> is_chosen ? n : 1, dims, chosen))

# The precision in which an array is transformed.
function _fft_precision(A::AbstractArray{T}) where {T}
    (T <: Number && __is_concrete(T)) || __compile_error("a transform needs numbers of one type, not $(__type_name(T))",
        "Give the array an element type, as in Float64[] or ComplexF64.(x).")
    return real(T) === Float32 ? Float32 : Float64
end

_fft_dense(::Type{T}, A::AbstractArray{S,N}) where {T,S,N} = A isa Array && A isa Array{T,N} ? A : _snapshot(T, A)

size(p::Plan) = p.axes.dims
size(p::Plan, d::Integer) = _extent(size(p), d)
ndims(p::Plan) = __tuple_length(size(p))
length(p::Plan) = _volume(size(p))
eltype(::Plan{T}) where {T} = T
eltype(::Type{<:Plan{T}}) where {T} = T
_shown(p::Plan{T}, style) where {T} = string("FFTW plan for a ", _dims_text(size(p)), " array of ", T)

_fft_result_type(::Plan{T}) where {T} = T
_fft_result_size(p::Plan) = size(p)
_fft_is_in_place(::Plan) = false

function _fft_require_size(A::AbstractArray, dims, role)
    __require(size(A) == dims, "ArgumentError", "the plan's {} has size {}, but the array has size {}", role, dims, size(A))
end

function mul!(y::AbstractArray, p::Plan{T}, x::AbstractArray) where {T}
    _fft_require_size(x, size(p), "input")
    _fft_require_size(y, _fft_result_size(p), "result")
    S = _fft_result_type(p)
    source = __reshape(_fft_dense(T, x), size(p))
    if y isa Array{S}
        _fft_apply!(__reshape(y, _fft_result_size(p)), p, source)
    else
        result = __alloc(S, _fft_result_size(p))
        _fft_apply!(result, p, source)
        _replace!(y, result)
    end
    return y
end

*(p::Plan, x::AbstractArray) = mul!(_fft_is_in_place(p) ? x : __alloc(_fft_result_type(p), _fft_result_size(p)), p, x)
\(p::Plan, y::AbstractArray) = inv(p) * y
ldiv!(x::AbstractArray, p::Plan, y::AbstractArray) = mul!(x, inv(p), y)

# `scale` is the last field of every plan.
*(factor::Real, p::P) where {P<:Plan} = __construct(P, (_front(__fields(p))..., factor * p.scale))
*(p::Plan, factor::Real) = factor * p
/(p::Plan, divisor::Real) = inv(divisor) * p
