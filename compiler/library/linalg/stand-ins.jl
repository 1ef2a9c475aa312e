# A stand-in takes the place of a matrix of type `M` in a program's own code: see compiler/infer/flow/stand-ins.ts.
# `_stood_for` gives that matrix, always the same array, so that a write to it is seen through every name. A method of
# `_shortcut(f, args...)` replaces the program's call `f(args...)`, and must give what that would, or a stand-in for it.

abstract type _StandIn{M} end

_stood_for(x) = x

# The adjoint or the transpose of a stand-in.
struct _FlippedStandIn{M,P} <: _StandIn{M}
    parent::P
end

_flip_like(::_FlippedStandIn{M}, A) where {M} = M <: Adjoint ? adjoint(A) : transpose(A)
_stood_for(A::_FlippedStandIn) = _flip_like(A, _stood_for(A.parent))

function _shortcut(flip::Union{typeof(adjoint),typeof(transpose)}, A::_StandIn{M}) where {M<:Array}
    return _FlippedStandIn{__return_type(flip, M),typeof(A)}(A)
end
