# Where Julia has a sparse vector there is an ordinary one, whose nonzeros count as its entries. It costs no more than
# the `colptr` of a square matrix of its length.

"""
    sparsevec(I, V, [n], [combine])
    sparsevec(dict, [n])
    sparsevec(A)

The vector of length `n` with `V[k]` at `I[k]` and zeros elsewhere; values at one place are added. It is an ordinary
`Vector`, on which `nnz`, `findnz` and `nonzeros` work.

```julia
julia> findnz(sparsevec([4, 2, 4], [1, 5, 2]))
([2, 4], [5, 3])
```
"""
sparsevec(I::AbstractVector, V::Union{AbstractVector,Number}, n::Integer = _largest_index(I), combine...) =
    sparse(I, ones(Int, length(I)), V, n, 1, combine...)[:, 1]
sparsevec(entries::AbstractDict, n::Integer...) = sparsevec(collect(keys(entries)), collect(values(entries)), n...)
sparsevec(A::AbstractArray) = A[:]

function findnz(v::AbstractVector)
    places = find(!iszero, v)
    return places, v[places]
end

nonzeros(v::AbstractVector) = view(v, find(!iszero, v))
rowvals(v::AbstractVector) = find(!iszero, v)
dropzeros(v::AbstractVector) = copy(v)
dropzeros!(v::AbstractVector) = v

_property(v::Vector{<:Number}, ::Val{:nzind}) = rowvals(v)
_property(v::Vector{<:Number}, ::Val{:nzval}) = nonzeros(v)
