# Arrays tiled from smaller ones.

"""
    repeat(A, counts...)
    repeat(A; inner, outer)

`A` repeated `counts` (or `outer`) times along each dimension, after each element is repeated `inner` times.

```julia
julia> repeat([1 2]; inner = (1, 2))
1×4 Matrix{Int64}:
 1  1  2  2
```
"""
repeat(A::AbstractArray, count::Integer, counts::Integer...) = _repeat(A, (), (count, counts...))
repeat(A::AbstractArray; inner = (), outer = ()) = _repeat(A, _counts(A, inner), _counts(A, outer))

_counts(A, counts::Tuple) = counts
_counts(A, count::Integer) = (count,)
function _counts(A::AbstractArray{T,N}, counts::AbstractVector) where {T,N}
    __require(length(counts) == N, "ArgumentError",
        "a vector of counts must have length {}: use a tuple to add dimensions", N)
    return __ntuple(d -> counts[d], N)
end

function _repeat(A::AbstractArray{T,N}, inner::NTuple{L,Any}, outer::NTuple{M,Any}) where {T,N,L,M}
    rank = Val{N >= L && N >= M ? N : L >= M ? L : M}()
    own, each, tiles = _padded(size(A), rank), _padded(_dims(inner), rank), _padded(_dims(outer), rank)
    __map_tuple(n -> __require(n >= 0, "ArgumentError", "cannot repeat {} times", n), (each..., tiles...))
    return __generate(T, __map_tuple((n, e, t) -> n * e * t, own, each, tiles)) do I...
        _at(A, _padded(__map_tuple(_source_index, I, own, each, tiles), Val{N}())...)
    end
end

function _source_index(i, n, each, tiles)
    k = each == 1 ? __sub(i, 1) : __div(__sub(i, 1), each)
    return __add(tiles == 1 ? k : __rem(k, n), 1)
end

"""
    repmat(A, m, n = 1)

The matrix of `m`×`n` copies of `A`. With only `m`, a vector stays a vector.

```julia
julia> repmat([1, 2], 1, 2)
2×2 Matrix{Int64}:
 1  1
 2  2
```
"""
repmat(A::AbstractVecOrMat, m::Integer, n::Integer) = repeat(A, m, n)
repmat(x::Number, m::Integer, n::Integer) = fill(x, m, n)
repmat(A::AbstractVecOrMat, m::Integer) = repeat(A, m)
