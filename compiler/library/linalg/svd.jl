struct SVD{T,R} <: Factorization{T}
    U::Array{T,2}
    S::Array{R,1}
    Vt::Array{T,2}
end

"""
    svd(A; full=false)

The singular value decomposition `A = U * Diagonal(S) * V'`, with `S` decreasing. The result has `U`, `S`, `V` and
`Vt`, and destructures as `U, S, V`. With `full`, `U` and `V` are square.
"""
function svd(A::AbstractVecOrMat; full::Bool = false)
    T = _factor_type(eltype(A))
    work = _tall_copy(T, A)
    m, n = size(work)
    left = Array{T,2}(undef, m, full ? m : n)
    right = Array{T,2}(undef, n, n)
    S = _svd!(work, left, right)
    size(A, 1) >= size(A, 2) && return SVD{T,real(T)}(_copy_as(T, left), S, _copy_as(T, right'))
    return SVD{T,real(T)}(_copy_as(T, right), S, _copy_as(T, left'))
end

"""
    svdvals(A)

The singular values of `A`, largest first.

```julia
julia> svdvals([0 2; -3 0])
2-element Vector{Float64}:
 3.0
 2.0
```
"""
svdvals(A::AbstractVecOrMat) = _svd!(_tall_copy(_factor_type(eltype(A)), A), nothing, nothing)
svdvals(A::Diagonal) = sort!(map(norm, A.diag); rev = true)

_property(F::SVD, ::Val{:V}) = F.Vt'
_destructure(F::SVD, k) = (F.U, F.S, F.Vt')[__static(k)]
size(F::SVD) = (size(F.U, 1), size(F.Vt, 2))
_solve(F::SVD, B) = _pseudoinverse(F, 0, _rank_tolerance(F)) * B

# A, or its adjoint if A is wide.
function _tall_copy(::Type{T}, A) where {T}
    m, n = size(A, 1), size(A, 2)
    return __generate((i, j) -> m >= n ? A[i, j] : conj(A[j, i]), T, (max(m, n), min(m, n)))
end

# U and V are both `nothing` where only the values are wanted.
@noinline function _svd!(A::Array{T,2}, U, V) where {T}
    n = size(A, 2)
    scale = _scale_to_one!(A)
    d = Array{Float64,1}(undef, n)
    e = zeros(n)
    _bidiagonalize!(A, d, e, U, V)
    _diagonalize_bidiagonal!(d, e, U, V)
    for j in 1:n
        V !== nothing && d[j] < 0 && _scale_column!(V, j, -one(real(T)))
        d[j] = abs(d[j])
    end
    _sort_with_columns!(>, d, U, V)
    return __generate(j -> _at(d, j) * scale, real(T), (n,))
end

# A = U * B * V', where B has the real diagonal d and superdiagonal e.
function _bidiagonalize!(A::Array{T,2}, d, e, U, V) where {T}
    m, n = size(A)
    v = Array{T,1}(undef, m)
    left_taus = Array{T,1}(undef, n)
    right_taus = zeros(T, n)
    right = V === nothing ? nothing : zeros(T, n, n)
    for j in 1:n
        _clear_column!(A, left_taus, v, j, n)
        d[j] = real(_at(A, j, j))
        j == n && break
        for c in j+1:n
            _put!(v, conj(_at(A, j, c)), c)
        end
        right_taus[j+1], e[j] = _reflector!(v, j + 1, n)
        _reflect_right!(A, v, right_taus[j+1], j + 1, j + 1)
        V === nothing || _write_column!(right, v, j + 1, j + 1)
    end
    if V !== nothing
        _form_q!(U, A, left_taus)
        _form_q!(V, right, right_taus)
    end
end

function _diagonalize_bidiagonal!(d, e, U, V)
    last = length(d)
    sweeps = 0
    while last > 1
        first = _unreduced_start(d, e, last)
        if first == last
            last -= 1
            continue
        end
        _check_sweeps(sweeps += 1, length(d))
        k = last
        while k >= first && !_is_negligible(d[k], abs(e[k]) + (k > first ? abs(e[k-1]) : 0.0))
            k -= 1
        end
        if k < first
            _bidiagonal_sweep!(d, e, first, last, U, V)
        else
            _split_at_zero!(d, e, k, first, last, U, V)
        end
    end
end

# A zero at d[k] would stall the sweeps. Rotations clear the rest of its row or, at the bottom, of its column.
function _split_at_zero!(d, e, k, first, last, U, V)
    d[k] = 0.0
    at_bottom = k == last
    stray = e[at_bottom ? k - 1 : k]
    e[at_bottom ? k - 1 : k] = 0.0
    for step in 1:last-first
        j = at_bottom ? k - step : k + step
        c, s, d[j] = _givens(d[j], stray)
        at_bottom ? _rotate_columns!(V, j, k, c, s) : _rotate_columns!(U, j, k, c, s)
        next = at_bottom ? j - 1 : j
        first <= next < last || break
        stray = -s * e[next]
        e[next] *= c
    end
end

# One implicitly shifted QR step on B' * B, after Golub and Kahan.
function _bidiagonal_sweep!(d, e, first, last, U, V)
    above = last - 1 > first ? e[last-2] : 0.0
    shift = _wilkinson_shift(d[last-1]^2 + above^2, d[last-1] * e[last-1], d[last]^2 + e[last-1]^2)
    x = d[first]^2 - shift
    bulge = d[first] * e[first]
    for k in first:last-1
        c, s, r = _givens(x, bulge)
        k > first && (e[k-1] = r)
        x = c * d[k] + s * e[k]
        upper = c * e[k] - s * d[k]
        bulge = s * d[k+1]
        lower = c * d[k+1]
        _rotate_columns!(V, k, k + 1, c, s)
        c, s, d[k] = _givens(x, bulge)
        x = e[k] = c * upper + s * lower
        d[k+1] = c * lower - s * upper
        _rotate_columns!(U, k, k + 1, c, s)
        if k < last - 1
            bulge = s * e[k+1]
            e[k+1] *= c
        end
    end
end

_rank_tolerance(A) = min(size(A, 1), size(A, 2)) * eps(real(_factor_type(eltype(A))))

# How many of the decreasing values S count as nonzero.
function _count_significant(S, atol, rtol)
    count = 0
    while count < length(S) && S[count+1] > max(atol, rtol * S[1])
        count += 1
    end
    return count
end

"""
    rank(A; atol=0, rtol)

The number of singular values above `max(atol, rtol * σ₁)`. Without `atol`, `rtol` is `eps` times the smaller dimension.
"""
function rank(A::AbstractVecOrMat; atol::Real = 0, rtol::Real = atol > 0 ? 0 : _rank_tolerance(A))
    return _count_significant(svdvals(A), atol, rtol)
end

"""
    pinv(A; atol=0, rtol)

The Moore–Penrose pseudoinverse. The tolerances are those of `rank`.
"""
function pinv(A::AbstractVecOrMat; atol::Real = 0, rtol::Real = atol > 0 ? 0 : _rank_tolerance(A))
    return _pseudoinverse(svd(A), atol, rtol)
end
pinv(x::Number) = iszero(x) || isinf(inv(x)) ? zero(inv(x)) : inv(x)
rank(x::Number) = iszero(x) ? 0 : 1
svdvals(x::Number) = abs(x)

function _pseudoinverse(F::SVD{T}, atol, rtol) where {T}
    kept = _count_significant(F.S, atol, rtol)
    scaled = __generate((i, j) -> conj(F.Vt[j, i]) / F.S[j], T, (size(F.Vt, 2), kept))
    return scaled * view(F.U, :, 1:kept)'
end

"""
    nullspace(A; atol=0, rtol)

An orthonormal basis, as columns, of the vectors that `A` maps to zero. The tolerances are those of `rank`.
"""
function nullspace(A::AbstractVecOrMat; atol::Real = 0, rtol::Real = atol > 0 ? 0 : _rank_tolerance(A))
    F = svd(A; full = size(A, 1) < size(A, 2))
    kept = _count_significant(F.S, atol, rtol)
    return __generate((i, j) -> conj(F.Vt[kept+j, i]), (size(A, 2), size(A, 2) - kept))
end

"""
    cond(A, p=2)

The condition number of `A` in the operator norm `p`: 1, 2 or `Inf`. A singular matrix gives `Inf`.
"""
function cond(A::AbstractMatrix)
    S = svdvals(A)
    isempty(S) && return zero(eltype(S))
    return S[1] == 0 ? eltype(S)(Inf) : S[1] / S[end]
end

function cond(A::AbstractMatrix, p::Real)
    p == 2 && return cond(A)
    _square_size(A)
    F = lu(A; check = false)
    magnitude = opnorm(A, p)
    return issuccess(F) ? magnitude * opnorm(inv(F), p) : oftype(magnitude, Inf)
end
