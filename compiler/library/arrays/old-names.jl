# Array functions of 2013 that Julia 1.x spells another way.

"""
    numel(A)
    endof(A)
    countnz(A)

Old spellings of `length`, `lastindex` and `count(!iszero, A)`.
"""
numel(A) = length(A)
endof(A) = lastindex(A)
countnz(A) = count(!iszero, A)

"""
    slice(A, I...)
    slicedim(A, d, i)

Old spellings of a `view` in which every scalar index drops its dimension, and of `copy(selectdim(A, d, i))`.
"""
slice(A::AbstractArray, I...) = view(A, I...)
slicedim(A::AbstractArray, d::Integer, i) = copy(selectdim(A, d, i))

"""
    sub2ind(dims, I...)
    ind2sub(dims, k)

Old spellings of `LinearIndices(dims)[I...]` and `Tuple(CartesianIndices(dims)[k])`.
"""
sub2ind(dims::Tuple, I::Integer...) = LinearIndices(dims)[I...]
ind2sub(dims::Tuple, k::Integer) = Tuple(CartesianIndices(dims)[k])

"""
    logspace(a, b, n=50)

A vector of `n` numbers from `10^a` to `10^b`, with a constant ratio.
"""
logspace(a::Real, b::Real, n::Integer = 50) = exp10.(linspace(a, b, n))

"""
    sortrows(A; lt, by, rev)
    sortcols(A; lt, by, rev)
    ipermutedims(A, order)
    findin(items, wanted)

The 2013 spellings of `sortslices`, of `permutedims` by the inverse of `order`, and of `findall(in(wanted), items)`.
"""
sortrows(A::AbstractMatrix; options...) = sortslices(A; dims = 1, options...)
sortcols(A::AbstractMatrix; options...) = sortslices(A; dims = 2, options...)
ipermutedims(A::AbstractArray, order) = permutedims(A, invperm(order))
findin(items, wanted) = find(in(_as_set(wanted)), _as_array(items))
