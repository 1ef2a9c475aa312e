# value: (Int64, nothing, Int64, Float32)
element(::Type{<:AbstractVector{T}}) where {T} = T
element(::Type) = nothing
(element(Vector{Int}), element(Vector), promote_type(Union{}, Int), promote_type(Float32, Union{}))
