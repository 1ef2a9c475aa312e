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

step(::Vector) = __compile_error("a vector has no step, and arithmetic on a range gives a vector",
    "Build it with `range`, or take `x[2] - x[1]`.")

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
