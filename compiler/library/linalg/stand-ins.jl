# A stand-in takes the place of a matrix of type `M` in a program's own code: see compiler/infer/flow/stand-ins.ts.
# `_stood_for` gives that matrix, always the same array, so that a write to it is seen through every name. A method of
# `_shortcut(f, args...)` replaces the program's call `f(args...)`, and must give what that would, or a stand-in for it.

abstract type _StandIn{M} end

_stood_for(x) = x

struct _StandInAdjoint{M,P} <: _StandIn{M}
    parent::P
end

_stood_for(A::_StandInAdjoint) = _stood_for(A.parent)'
_shortcut(::typeof(adjoint), A::_StandIn{Array{T,2}}) where {T} = _StandInAdjoint{Adjoint{T,Array{T,2}},typeof(A)}(A)
