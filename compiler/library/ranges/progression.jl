# Ranges of rationals and complex numbers that are given by their length. Element `i` is `start + (i - 1) * step`.

struct _Progression{T,S} <: AbstractRange{T}
    start::T
    step::S
    len::Int
end

_progression(start, step, n) = _Progression{typeof(start + 0 * step),typeof(step)}(start, step, n)

# With integers, this is the one range whose step may be zero.
function StepRangeLen(start::Number, step::Number, n::Integer)
    start + step isa AbstractFloat && return _counted_range(start, step, _index(n))
    return _progression(start, step, _item_count(_index(n)))
end

_is_native(::_Progression) = true
_at(r::_Progression{T}, i) where {T} = convert(T, r.start + __sub(i, 1) * r.step)
length(r::_Progression) = r.len
first(r::_Progression) = r.start
last(r::_Progression) = _at(r, r.len)
step(r::_Progression) = r.step
_slice(r::_Progression, s::OrdinalRange) = _progression(_at(r, _index(first(s))), r.step * step(s), size(s)[1])
-(r::_Progression) = _progression(-r.start, -r.step, r.len)
