# Operations that keep a range a range.

# A range of `Bool`s is a mask, like any other array of them.
const _Positions = OrdinalRange{<:Union{Signed,Unsigned}}

function getindex(r::AbstractRange, s::_Positions)
    checkbounds(r, s)
    return _is_native(r) ? _slice(r, s) : _gather(r, (s,))
end
getindex(r::AbstractRange, ::Colon) = r
copy(r::AbstractRange) = r

reverse(r::AbstractRange; dims = 1) = _slice(r, length(r):-1:1)

-(r::OrdinalRange{<:Signed}) = -first(r):-step(r):-last(r)

intersect(r::AbstractUnitRange, s::AbstractUnitRange) = max(first(r), first(s)):min(last(r), last(s))

# The range may be far too long to go through, so a shorter vector is searched instead, and put in the range's order.
function intersect(r::AbstractRange, v::AbstractVector)
    is_sorted = eltype(r) <: Union{Real,Char} && eltype(v) <: Union{Real,Char}
    (!is_sorted || length(r) <= length(v)) && return _kept_in(r, v)
    return sort!(_kept_in(v, r); rev = step(r) < zero(step(r)))
end
_kept_in(items, r) = collect(promote_type(eltype(items), eltype(r)), intersect!(Set(items), r))

# The common elements are evenly spaced, by the least common multiple of the steps.
function intersect(r::OrdinalRange{<:Signed}, s::OrdinalRange{<:Signed})
    # Unit ranges of signed integers come here too, and stay unit ranges.
    (r isa AbstractUnitRange && s isa AbstractUnitRange) && return max(first(r), first(s)):min(last(r), last(s))
    a, b = abs(_signed(step(r))), abs(_signed(step(s)))
    stride, shared = lcm(a, b), gcd(a, b)
    low, high = max(min(first(r), last(r)), min(first(s), last(s))), min(max(first(r), last(r)), max(first(s), last(s)))
    # The first element of `r` from `low` on, and how far it is short of one of `s`.
    start = low + mod(mod(first(r), a) - mod(low, a), a)
    short = mod(mod(first(s), b) - mod(start, b), b)
    start += a * mod(div(short, shared) * invmod(div(a, shared), div(b, shared)), div(b, shared))
    is_empty = isempty(r) || isempty(s) || rem(short, shared) != 0
    common = start:stride:(is_empty ? start - 1 : high)
    return step(r) < 0 ? (last(common):-stride:first(common)) : common
end

function issubset(r::OrdinalRange{<:Integer}, s::OrdinalRange{<:Integer})
    isempty(r) && return true
    return first(r) in s && last(r) in s && (first(r) == last(r) || rem(step(r), step(s)) == 0)
end

isdisjoint(r::OrdinalRange{<:Signed}, s::OrdinalRange{<:Signed}) = isempty(intersect(r, s))

function ==(r::OrdinalRange, s::OrdinalRange)
    (isempty(r) || isempty(s)) && return isempty(r) && isempty(s)
    return first(r) == first(s) && last(r) == last(s) && (first(r) == last(r) || step(r) == step(s))
end

allunique(::OrdinalRange) = true

# Arithmetic on a range gives a vector, which still has a step if it is evenly spaced up to rounding.
function step(v::Vector{T}) where {T<:Real}
    n = length(v)
    __require(n >= 2, "ArgumentError", "a vector of {} elements has no step", n)
    gap = T <: AbstractFloat && !iszero(v[1]) ? (v[n] - v[1]) / (n - 1) : v[2] - v[1]
    slack = T <: AbstractFloat ? sqrt(eps(T)) * abs(gap) + 8 * eps(max(abs(v[1]), abs(v[n]))) : 0
    __require(all(k -> abs(v[k] - v[k-1] - gap) <= slack, 2:n), "ArgumentError", "the vector is not evenly spaced, so it has no step")
    return gap
end

"""
    logrange(start, stop, length)

A vector of positive numbers from `start` to `stop`, with a constant ratio.

```julia
julia> logrange(1, 100, 3) ≈ [1, 10, 100]
true
```
"""
function logrange(start::Real, stop::Real, n::Integer)
    __require(0 < start < Inf && 0 < stop < Inf, "DomainError", "the ends of a logrange must be positive and finite")
    a, b = _as_floats(start, stop)
    _require_spacing(a, b, n)
    return typeof(a)[k == 1 ? a : k == n ? b : _geometric_point(Float64(a), Float64(b), k - 1, n - 1) for k in 1:n]
end

# `k` of `steps` equal ratios on from `a` to `b`. Whole exponents are kept apart, since a large logarithm has few digits
# left for its fraction. Between powers of ten they are decimal, so that the decades come out exact.
function _geometric_point(a, b, k, steps)
    if a == exp10(round(log10(a))) && b == exp10(round(log10(b)))
        whole, rest = fldmod(round(Int, log10(a)) * (steps - k) + round(Int, log10(b)) * k, steps)
        return exp10(whole) * exp10(rest / steps)
    end
    whole, rest = fldmod(exponent(a) * (steps - k) + exponent(b) * k, steps)
    return ldexp(exp2((rest + log2(significand(a)) * (steps - k) + log2(significand(b)) * k) / steps), whole)
end
logrange(start::Real, stop::Real; length) = logrange(start, stop, length)
