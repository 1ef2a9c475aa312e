# New sparse matrices.

"""
    sparse(I, J, V)
    sparse(I, J, V, m, n, combine=+)
    sparse(A)

The sparse matrix with `S[I[k], J[k]] = V[k]`. Values at one place are added, and zeros among them stay stored. The size
defaults to the largest indices. From a matrix `A` it keeps the nonzero elements; a vector gives one column.

```julia
julia> Matrix(sparse([1, 2, 2], [2, 1, 1], [5, 3, 4]))
2×2 Matrix{Int64}:
 0  5
 7  0
```
"""
function sparse(
    I::AbstractVector, J::AbstractVector, V::Union{AbstractVector,Number},
    m::Integer = _largest_index(I), n::Integer = _largest_index(J), combine = eltype(V) === Bool ? (|) : (+),
)
    fits = length(I) == length(J) && (V isa Number || length(V) == length(I))
    __require(fits, "ArgumentError", "I, J and V must have one length, but have {}, {} and {}", length(I), length(J), length(V))
    values = V isa Number ? fill(V, length(I)) : _number_vector(V)
    return _from_triplets(combine, Int32, _index_vector(I), _index_vector(J), values, Int(m), Int(n))
end

sparse(A::AbstractVecOrMat) = A isa SparseMatrixCSC ? _converted(eltype(A), _index_type(A), A) : _csc(A)
sparse(J::UniformScaling, m::Integer, n::Integer) = spdiagm(m, n, 0 => fill(J.λ, iszero(J.λ) ? 0 : max(0, min(m, n))))
sparse(J::UniformScaling, dims::Tuple) = sparse(J, dims...)

_largest_index(I) = maximum(Int, I; init = 0)
_index_vector(I) = I isa Array{Int,1} ? I : _generate_like(Int, Int, I)

# A vector begun as `[]` has no element type of its own, so its values are promoted to one.
function _number_vector(V::AbstractVector{T}) where {T}
    __is_concrete(T) && return _band_vector(T, V)
    values = map(identity, V)
    return __is_concrete(eltype(values)) ? values : map(float, values)
end

@noinline function _from_triplets(combine, ::Type{Ti}, I::Array{Int,1}, J::Array{Int,1}, V::Array{Tv,1}, m::Int, n::Int) where {Ti,Tv}
    _check_sparse_size(Ti, m, n)
    for k in 1:length(I)
        i, j = I[k], J[k]
        __require((1 <= i) & (i <= m) & (1 <= j) & (j <= n), "ArgumentError", "entry {} is at ({}, {}), outside a {}×{} matrix", k, i, j, m, n)
    end
    S = _sparse_with_room(Tv, Ti, m, n, length(I))
    _plan_columns!(S.colptr, J, length(J))
    for k in 1:length(I)
        _drop_in!(S, _at(I, k), _at(J, k), _at(V, k))
    end
    return _combine_repeats!(combine, _sort_rows!(S))
end

function _combine_repeats!(combine, S::SparseMatrixCSC)
    count = 0
    first = 1
    for j in 1:S.n
        last = _stored(S, j).stop
        previous = 0
        for k in first:last
            i, x = _row(S, k), _stored_value(S, k)
            if i == previous
                _put!(S.nzval, combine(_stored_value(S, count), x), count)
            else
                count = _append_entry!(S, count, i, x)
            end
            previous = i
        end
        _close_column!(S, j, count)
        first = last + 1
    end
    return _trimmed!(S)
end

"""
    spzeros([T], m, n)

An `m`×`n` sparse matrix with no entries. With one size, it is an ordinary vector of zeros.
"""
spzeros(::Type{Tv}, ::Type{Ti}, m::Integer, n::Integer) where {Tv,Ti} = _sparse_with_room(Tv, Ti, m, n, 0)
spzeros(::Type{T}, m::Integer, n::Integer) where {T} = spzeros(T, Int32, m, n)
spzeros(m::Integer, n::Integer) = spzeros(Float64, m, n)
spzeros(::Type{T}, dims::Tuple) where {T} = spzeros(T, dims...)
spzeros(dims::Tuple) = spzeros(dims...)
spzeros(::Type{T}, n::Integer) where {T} = zeros(T, n)
spzeros(n::Integer) = zeros(n)

"""
    speye([T], m, n=m)

A sparse identity matrix.
"""
function speye(::Type{T}, m::Integer, n::Integer = m) where {T}
    S = _sparse_with_room(T, Int32, m, n, max(0, min(m, n)))
    for j in 1:S.n
        _close_column!(S, j, j <= m ? _append_entry!(S, j - 1, j, one(T)) : Int(m))
    end
    return S
end
speye(m::Integer, n::Integer = m) = speye(Float64, m, n)
speye(dims::Tuple) = speye(dims...)
speye(A::AbstractMatrix{T}) where {T} = speye(T, size(A)...)

"""
    spdiagm(v)
    spdiagm(k => v, ...)
    spdiagm(m, n, k => v, ...)
    spdiagm((v, ...), (k, ...), [m, n])

A sparse matrix with each vector `v` on its diagonal `k`. It is square unless `m` and `n` are given.

```julia
julia> Matrix(spdiagm(0 => [1, 2], 1 => [3]))
2×2 Matrix{Int64}:
 1  3
 0  2
```
"""
function spdiagm(m::Integer, n::Integer, bands::Pair...)
    _check_sparse_size(Int32, m, n)
    _check_bands(m, n, bands)
    total = __fold_tuple((count, band) -> count + length(band.second), 0, bands)
    I, J, V = Array{Int,1}(undef, total), Array{Int,1}(undef, total), Array{_band_type(bands),1}(undef, total)
    __fold_tuple(0, bands) do before, (k, v)
        for i in 1:length(v)
            I[before+i], J[before+i], V[before+i] = i + max(0, -k), i + max(0, k), v[i]
        end
        before + length(v)
    end
    return sparse(I, J, V, m, n)
end
spdiagm(bands::Pair...) = spdiagm(_banded_size(bands), _banded_size(bands), bands...)
spdiagm(v::AbstractVector, k::Integer = 0, sizes::Integer...) = spdiagm(sizes..., k => v)
spdiagm(vectors::Tuple, ks, sizes::Integer...) = spdiagm(sizes..., __ntuple(d -> ks[d] => vectors[d], length(vectors))...)

"""
    sprand([rng], [T], m, n, p)

An `m`×`n` sparse matrix in which each element is stored with probability `p`, and has a value from `rand`. `sprandn`
takes the values from `randn`. With one size, the result is an ordinary vector.
"""
sprand(args...) = _random_sparse(rand, args...)
sprandn(args...) = _random_sparse(randn, args...)

_random_sparse(draw, m::Integer, n::Integer, p::Real) = _random_sparse(draw, default_rng(), Float64, m, n, p)
_random_sparse(draw, rng::AbstractRNG, m::Integer, n::Integer, p::Real) = _random_sparse(draw, rng, Float64, m, n, p)
_random_sparse(draw, ::Type{T}, m::Integer, n::Integer, p::Real) where {T} = _random_sparse(draw, default_rng(), T, m, n, p)
_random_sparse(draw, n::Integer, p::Real) = _random_sparse(draw, n, 1, p)[:, 1]
_random_sparse(draw, how::Union{AbstractRNG,Type}, n::Integer, p::Real) = _random_sparse(draw, how, n, 1, p)[:, 1]
_random_sparse(draw, rng::AbstractRNG, T::Type, n::Integer, p::Real) = _random_sparse(draw, rng, T, n, 1, p)[:, 1]

# The gaps between entries are geometric, so the time goes by the entries and not by the elements.
function _random_sparse(draw, rng::AbstractRNG, ::Type{T}, m::Integer, n::Integer, p::Real) where {T}
    __require(0 <= p <= 1, "ArgumentError", "the density must be from 0 to 1, but is {}", p)
    S = _sparse_with_room(T, Int32, m, n, 0)
    _check_entry_count(Int32, Float64(p) * m * n)
    p == 0 && return S
    rate = -log1p(-Float64(p))
    count = 0
    for j in 1:S.n
        row = 1 + floor(randexp(rng) / rate)
        while row <= m
            count = _append_entry!(S, count, Int(row), T === Bool ? true : draw(rng, T))
            row += 1 + floor(randexp(rng) / rate)
        end
        _close_column!(S, j, count)
    end
    return _trimmed!(S)
end
