# Operations that keep a range a range.

function getindex(r::AbstractRange, s::OrdinalRange{<:Integer})
    checkbounds(r, s)
    return _is_native(r) ? _slice(r, s) : _gather(r, (s,))
end
getindex(r::AbstractRange, ::Colon) = r
copy(r::AbstractRange) = r

reverse(r::AbstractRange; dims = 1) = _slice(r, length(r):-1:1)

-(r::OrdinalRange{<:Signed}) = -first(r):-step(r):-last(r)

intersect(r::AbstractUnitRange, s::AbstractUnitRange) = max(first(r), first(s)):min(last(r), last(s))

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
    __require(start > 0 && stop > 0, "DomainError", "the ends of a logrange must be positive")
    a, b = _as_floats(start, stop)
    powers = range(log2(Float64(a)), log2(Float64(b)), n)
    return typeof(a)[k == 1 ? a : k == n ? b : exp2(powers[k]) for k in 1:n]
end
logrange(start::Real, stop::Real; length) = logrange(start, stop, length)
