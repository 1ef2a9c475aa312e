# Reductions of sparse and banded matrices, by the dense code: it runs on a slice's stored values and one of its zeros.

const _MostlyZero = Union{_Sparse,_Banded{<:Number}}

struct _StoredSlice{T} <: AbstractArray{T,1}
    values::Array{T,1}
    before::Int
    stored::Int
    has_zero::Bool
end

size(slice::_StoredSlice) = (slice.stored + slice.has_zero,)
_is_native(::_StoredSlice) = true
_at(slice::_StoredSlice{T}, k) where {T} = k <= slice.stored ? __load(slice.values, __add(slice.before, k)) : zero(T)

# `reduction(slice, others)` also gets the number of the zeros that the slice leaves out.
function _reduce_entries(reduction, S::SparseMatrixCSC{T}, entries, elements) where {T}
    zeros = __sub(elements, length(entries))
    return reduction(_StoredSlice{T}(S.nzval, entries.start - 1, length(entries), zeros > 0), max(__sub(zeros, 1), 0))
end

function _reduce_slices(reduction, A, region)
    S = _csc(A)
    region isa Colon && return _reduce_entries(reduction, S, 1:nnz(S), length(S))
    kept, slice = _split_size(S, region)
    down, across = _is_reduced(1, region), _is_reduced(2, region)
    X = across && !down ? _transposed(S, false) : S
    return __generate(kept) do i, j
        entries = down && across ? (1:nnz(X)) : down || across ? _stored(X, down ? j : i) : (_seek_row(X, i, j):_seek_row(X, i + 1, j)-1)
        _reduce_entries(reduction, X, entries, _volume(slice))
    end
end

function _sum(f, A::_MostlyZero, dims, init)
    return _reduce_slices(A, dims) do slice, others
        total = _sum(f, slice, :, init)
        others == 0 ? total : total + oftype(total, others * f(zero(eltype(A))))
    end
end

function _prod(f, A::_MostlyZero, dims, init)
    return _reduce_slices(A, dims) do slice, others
        total = _prod(f, slice, :, init)
        others == 0 ? total : total * oftype(total, f(zero(eltype(A))))^others
    end
end

count(f, A::_MostlyZero; dims = :, init = 0) = _sum(x -> Int(f(x)::Bool), A, dims, init)
_extreme(f, op, A::_MostlyZero, dims, init) = _reduce_slices((slice, others) -> _extreme(f, op, slice, :, init), A, dims)
_extrema(f, A::_MostlyZero, dims, init) = _reduce_slices((slice, others) -> _extrema(f, slice, :, init), A, dims)
_any(f, A::_MostlyZero, dims) = _reduce_slices((slice, others) -> _any(f, slice, :), A, dims)
_all(f, A::_MostlyZero, dims) = _reduce_slices((slice, others) -> _all(f, slice, :), A, dims)

# Nothing is known of any other operator, so it meets every zero.
function _mapreduce(f, op, A::_MostlyZero, dims, init)
    op === (+) && return _sum(f, A, dims, init)
    op === (*) && return _prod(f, A, dims, init)
    (op === max || op === min) && return _extreme(f, op, A, dims, init)
    return dims isa Colon ? _mapfoldl(f, op, A, init) : _map_slices(slice -> _mapfoldl(f, op, slice, init), A, dims)
end

# `sum` widens small integers, and `dot` does not.
function dot(A::_Sparse, B::_Sparse)
    T = _sum_type(dot, A, B)
    total = sum(map(dot, A, B))
    return T <: Integer ? rem(total, T) : total
end

function _squared_distances(A::_MostlyZero, centers::AbstractArray, dims)
    kept, slice = _split_size(A, dims)
    squares = zeros(real(float(promote_type(eltype(A), eltype(centers)))), kept)
    zeros_left = fill(_volume(slice), kept)
    _each_stored(_csc(A)) do i, j, x
        place = _collapse((i, j), kept)
        squares[place...] += abs2(x - centers[place...])
        zeros_left[place...] -= 1
    end
    return squares .+ ifelse.(zeros_left .> 0, zeros_left .* abs2.(reshape(centers, kept)), zero(eltype(squares)))
end

# In each slice, only the stored entries and the first element that is not stored can win.
@noinline function _best_places(beats, f, S::SparseMatrixCSC, region)
    kept, slice = _split_size(S, region)
    _require_items(_volume(slice) > 0)
    place_of(i, j, k) = CartesianIndex((i, j) .+ _cartesian(slice, k) .- 1)
    # Entries come in the order of their slice, so the first gap is where a count of them falls behind.
    gaps, best = ones(Int, kept), ones(Int, kept)
    value_at(I, k) = f(S[place_of(I..., k)])
    _each_stored(S) do i, j, x
        I, k = _collapse((i, j), kept), _linear(slice, _collapse((i, j), slice))
        gaps[I...] == k && (gaps[I...] += 1)
        beats(f(x), value_at(I, best[I...])) && (best[I...] = k)
    end
    return __generate(kept) do I...
        k, gap = best[I...], gaps[I...]
        has_gap = gap <= _volume(slice)
        zero_wins = has_gap && (gap < k ? !beats(value_at(I, k), value_at(I, gap)) : beats(value_at(I, gap), value_at(I, k)))
        place_of(I..., zero_wins ? gap : k)
    end
end

function _find_extreme(beats, f, A::_MostlyZero, dims)
    S = _csc(A)
    places = _best_places(beats, f, S, dims isa Union{Nothing,Colon} ? (1, 2) : dims)
    return dims isa Union{Nothing,Colon} ? (f(S[places[1]]), places[1]) : (map(i -> f(S[i]), places), places)
end
