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
