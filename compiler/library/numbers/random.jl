# Random numbers. Every generator is xoshiro128** (generator.jl), so a seed does not give Julia's sequence.

"""
    AbstractRNG

The supertype of generators. `GLOBAL_RNG` is `default_rng()`, a `TaskLocalRNG`.
"""
abstract type AbstractRNG end

struct TaskLocalRNG <: AbstractRNG end

"""
    Xoshiro([seed])
    MersenneTwister([seed])

A generator with a state of its own, to pass as the first argument of `rand`, `randn`, `shuffle` and the rest. Both
names give the same algorithm, and neither gives Julia's sequence.
"""
struct Xoshiro <: AbstractRNG
    state::_JS
end

struct MersenneTwister <: AbstractRNG
    state::_JS
end

Xoshiro(seed::Union{Integer,Nothing}=nothing) = Xoshiro(__effect("newState", _JS, _random_seed(seed)))
MersenneTwister(seed::Union{Integer,Nothing}=nothing) = MersenneTwister(__effect("newState", _JS, _random_seed(seed)))
copy(rng::T) where {T<:Union{Xoshiro,MersenneTwister}} = T(__effect("copyState", _JS, rng.state))
copy(rng::TaskLocalRNG) = Xoshiro(__effect("copyState", _JS, _state(rng)))

"""
    default_rng()

The generator that is used when none is given.
"""
default_rng() = TaskLocalRNG()

const GLOBAL_RNG = TaskLocalRNG()

_state(rng) = rng isa TaskLocalRNG ? __pure("sharedState", _JS) : rng.state

_random_seed(::Nothing) = __effect("unpredictableSeed", Float64)
_random_seed(seed::Integer) = Float64(_is_bigint(typeof(seed)) ? rem(seed, 9007199254740881) : seed)

"""
    seed!([rng,] seed)

Restarts a generator, so that the same numbers follow on every run and every back end. The old spelling is `srand`.
"""
seed!(rng::AbstractRNG, seed::Union{Integer,Nothing}=nothing) = (__effect("seedState", _JS, _state(rng), _random_seed(seed)); rng)
seed!(seed::Union{Integer,Nothing}=nothing) = seed!(default_rng(), seed)
srand(args...) = (seed!(args...); nothing)

_random_word(rng) = _next_word!(_state_words(rng))

# Uniform in 0:last.
_random_up_to(rng, last::Integer) = _next_below!(_state_words(rng), __convert(Float64, last) + 1)

function _random_up_to(rng, last::UInt64)
    while true
        candidate = _uniform(rng, UInt64) >> leading_zeros(last)
        candidate <= last && return candidate
    end
end

function _uniform(rng, ::Type{T}) where {T<:_Primitive}
    T <: Float64 && return _next_float!(_state_words(rng))
    T <: Float32 && return __convert(Float32, _random_word(rng) >> 8) / 16777216.0f0
    _bytes(T) == 8 && return ((UInt64(_random_word(rng)) << 32) | _random_word(rng)) % T
    return _random_word(rng) % T
end

_uniform(rng, ::Type{Complex{T}}) where {T} = Complex(_uniform(rng, T), _uniform(rng, T))

function _uniform(rng, range::UnitRange{T}) where {T<:_Integer}
    __require(range.start <= range.stop, "ArgumentError", "cannot pick from an empty range")
    # Under int64: "wide" too, a short range must draw the same numbers.
    _is_bigint(T) || return __convert(T, range.start + _random_up_to(rng, Int(range.stop) - Int(range.start)))
    span = (range.stop - range.start) % UInt64
    return range.start + (span < 9007199254740991 ? _random_up_to(rng, Int(span)) % T : _random_up_to(rng, span) % T)
end

function _uniform(rng, items::Union{AbstractArray,Tuple})
    __require(length(items) > 0, "ArgumentError", "cannot pick from an empty collection")
    return items[_random_up_to(rng, length(items) - 1) + 1]
end

_uniform(rng, items) = _uniform(rng, collect(items))

_normal(rng, ::Type{T}) where {T<:_Float} = __convert(T, _next_normal!(_state_words(rng), __js_wrap(Float64, __pure("layerWidths", _JS), (257, 1))))
_normal(rng, ::Type{Complex{T}}) where {T} = Complex(_normal(rng, T), _normal(rng, T)) * T(sqrt(0.5))
_exponential(rng, ::Type{T}) where {T<:_Float} = __convert(T, 0.0 - __log(1 - _uniform(rng, Float64)))

# The arguments that `rand`, `randn` and `randexp` share: [rng,] [source,] [dims].
_sample(draw, args...) = _sample_with(draw, default_rng(), args...)
_sample(draw, rng::AbstractRNG, args...) = _sample_with(draw, rng, args...)

_sample_with(draw, rng) = draw(rng, Float64)
_sample_with(draw, rng, source) = draw(rng, source)
_sample_with(draw, rng, n::Integer, dims::Integer...) = _sample_with(draw, rng, Float64, (n, dims...))
_sample_with(draw, rng, source, n::Integer, dims::Integer...) = _sample_with(draw, rng, source, (n, dims...))

function _sample_with(draw, rng, source, dims::Tuple)
    items = source isa Union{Type,AbstractArray,Tuple} ? source : collect(source)
    T = items isa Union{AbstractArray,Tuple} ? eltype(items) : __return_type(() -> draw(rng, items))
    return _fill_with(draw, rng, __alloc(T, __map_tuple(Int, dims)), items)
end

function _fill_with(draw, rng, A, source)
    for i in 1:length(A)
        A[i] = draw(rng, source)
    end
    return A
end

"""
    rand([rng,] [source,] [dims...])

A random value, or an array of them. The source is a type, `Float64` unless given, or a collection to pick from. Floats
are uniform in [0, 1). A lone tuple of integers is the dimensions in the `classic` dialect, and a collection in `modern`.

```julia
julia> size(rand(1:6, 2, 3))
(2, 3)
```
"""
rand(args...) = _sample(_uniform, args...)

@classic function rand(dims::Tuple{Vararg{Integer}})
    __dialects_differ("`rand((2, 3))` is a 2×3 matrix in classic, and 2 or 3 in modern")
    return rand(Float64, dims)
end

"""
    randf([rng,] [dims...])

Like `rand`, in `Float32`.
"""
randf(dims...) = rand(Float32, dims...)
randf(rng::AbstractRNG, dims...) = rand(rng, Float32, dims...)

"""
    randn([rng,] [T,] [dims...])

Normally distributed, with mean 0 and standard deviation 1.
"""
randn(args...) = _sample(_normal, args...)
randn(dims::Tuple) = randn(Float64, dims)
randn(rng::AbstractRNG, dims::Tuple) = randn(rng, Float64, dims)

"""
    randexp([rng,] [T,] [dims...])

Exponentially distributed, with mean 1.
"""
randexp(args...) = _sample(_exponential, args...)
randexp(dims::Tuple) = randexp(Float64, dims)
randexp(rng::AbstractRNG, dims::Tuple) = randexp(rng, Float64, dims)

"""
    rand!([rng,] A, [source])

Fills `A` as `rand` would. `randn!` and `randexp!` do the same for their distributions.
"""
rand!(rng::AbstractRNG, A::AbstractArray, source=eltype(A)) = _fill_with(_uniform, rng, A, source)
rand!(A::AbstractArray, source=eltype(A)) = rand!(default_rng(), A, source)
randn!(rng::AbstractRNG, A::AbstractArray) = _fill_with(_normal, rng, A, eltype(A))
randn!(A::AbstractArray) = randn!(default_rng(), A)
randexp!(rng::AbstractRNG, A::AbstractArray) = _fill_with(_exponential, rng, A, eltype(A))
randexp!(A::AbstractArray) = randexp!(default_rng(), A)

"""
    bitrand([rng,] dims...)

An array of random `Bool`s. The old spelling is `randbool`.
"""
bitrand(dims...) = rand(Bool, dims...)
bitrand(rng::AbstractRNG, dims...) = rand(rng, Bool, dims...)
randbool(args...) = bitrand(args...)

"""
    shuffle!([rng,] A)

Puts the elements of `A` in a random order.
"""
function shuffle!(rng::AbstractRNG, A::AbstractArray)
    for i in 2:length(A)
        j = _random_up_to(rng, i - 1) + 1
        A[i], A[j] = A[j], A[i]
    end
    return A
end
shuffle!(A::AbstractArray) = shuffle!(default_rng(), A)

"""
    shuffle([rng,] A)

A copy of `A` in a random order.
"""
shuffle(rng::AbstractRNG, A::AbstractArray) = shuffle!(rng, collect(A))
shuffle(A::AbstractArray) = shuffle(default_rng(), A)

"""
    randperm([rng,] n)

`1:n` in a random order.
"""
function randperm(rng::AbstractRNG, n::Integer)
    __require(n >= 0, "ArgumentError", "a permutation cannot have {} elements", n)
    return shuffle(rng, 1:Int(n))
end
randperm(n::Integer) = randperm(default_rng(), n)

_shown(rng::Union{Xoshiro,MersenneTwister}, style) = string(typeof(rng), "(…)")

"""
    randstring([rng,] [characters,] n = 8)

A string of `n` random characters, by default ASCII letters and digits.
"""
randstring(rng::AbstractRNG, characters, n::Integer = 8) = join(rand(rng, collect(characters), n))
randstring(rng::AbstractRNG, n::Integer = 8) = randstring(rng, ['0':'9'; 'A':'Z'; 'a':'z'], n)
randstring(args...) = randstring(default_rng(), args...)

"""
    randsubseq([rng,] A, p)

The elements of `A` in order, each kept with probability `p`.
"""
function randsubseq(rng::AbstractRNG, A::AbstractArray, p::Real)
    __require(0 <= p <= 1, "ArgumentError", "a probability must be from 0 to 1, but is {}", float(p))
    return A[rand(rng, size(A)...) .< p]
end
randsubseq(A::AbstractArray, p::Real) = randsubseq(default_rng(), A, p)
