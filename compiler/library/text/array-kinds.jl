# How ranges, views and indices print.

_shown(r::AbstractRange, style) = string(_shown_end(first(r)), ":", _shown_end(step(r)), ":", _shown_end(last(r)))
_shown(r::AbstractUnitRange, style) = string(_shown_end(first(r)), ":", _shown_end(last(r)))
_shown(r::OneTo, style) = string("Base.OneTo(", _shown_end(r.stop), ")")
_shown(r::LinRange{T}, style) where {T} = string("LinRange{", T, "}(", r.start, ", ", r.stop, ", ", r.len, ")")
_shown_end(x) = _shown_any(x, _PLAIN)

_display(r::Union{OrdinalRange,StepRangeLen}) = _shown(r, _PLAIN)
_summary(r::LinRange{T}) where {T} = string(_dims_text(size(r)), " LinRange{", T, ", Int64}")

_shown(::Colon, style) = "Colon()"
_shown(::UndefInitializer, style) = "UndefInitializer()"
_shown(i::CartesianIndex, style) = string("CartesianIndex", _shown(i.I, _PLAIN))
_shown(R::CartesianIndices, style) = string("CartesianIndices(", _shown(map(_shown_axis, R.indices), _PLAIN), ")")
_shown_axis(r) = r isa OneTo ? r.stop : r
_display(R::CartesianIndices) = _shown(R, _PLAIN)

# An array that wraps another is described by the call that would make it.
_recipe(A) = string("::", typeof(A))
_recipe(A::Adjoint) = string("adjoint(", _recipe(A.parent), ")")
_recipe(A::Transpose) = string("transpose(", _recipe(A.parent), ")")
_recipe(A::PermutedDimsArray) = string("PermutedDimsArray(", _recipe(A.parent), ", ", _shown(A.from, _PLAIN), ")")
_recipe(V::SubArray) = string("view(", _listed((_recipe(V.parent), __map_tuple(_shown_index, V.indices)...), ", "), ")")

_shown_index(I) = _shown(I, _COMPACT)
_shown_index(::_Whole) = ":"
_shown_index(::_Lattice) = "…"

function _summary(A::Union{SubArray,Adjoint,Transpose,PermutedDimsArray})
    dims = _dims_text(size(A))
    __is_classic() || return string(dims, " ", _recipe(A), " with eltype ", eltype(A))
    return A isa SubArray ? string(dims, " SubArray of ", _summary(A.parent)) : string(dims, " ", eltype(A), " Array")
end
