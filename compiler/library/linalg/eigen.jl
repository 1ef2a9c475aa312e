struct Eigen{T,V} <: Factorization{T}
    values::Array{V,1}
    vectors::Array{T,2}
end

_destructure(F::Eigen, k) = (F.values, F.vectors)[__static(k)]
size(F::Eigen) = size(F.vectors)

_eigen_of(values::Vector{V}, vectors::Matrix{T}) where {T,V} = Eigen{T,V}(values, vectors)
_is_known_hermitian(A) = A isa Hermitian || (A isa Union{Symmetric,SymTridiagonal,Diagonal} && eltype(A) <: Real)

"""
    eigen(A; sortby)
    eigen(A, B)
    eigen(A, range)

The eigenvalues, ordered by real and then imaginary part, and eigenvectors of norm one. The result has `values` and
`vectors`, and destructures in that order. It is real or complex as the matrix requires; `Symmetric(A)` or `Hermitian(A)`
makes the values real for certain, and the vectors orthonormal.

`sortby` orders the values by a function of them, and `range` picks some by their places. With an invertible `B` it solves
`A * v == λ * B * v`; if `A` is Hermitian and `B` positive definite, `vectors' * B * vectors` is the identity.
"""
function eigen(A::AbstractMatrix; sortby = nothing)
    sortby === nothing || return _sorted_eigen(eigen(A), sortby)
    T = _factor_type(eltype(A))
    _is_known_hermitian(A) || ishermitian(A) || return _general_eigen(_eigen_of, _copy_as(T, A), true)
    Z = Array{T,2}(undef, size(A))
    values = _hermitian_eigen!(_copy_as(T, A), Z)
    return Eigen{T,real(T)}(values, _copy_as(T, Z))
end

_sorted_eigen(F, by) = _eigen_subset(F, sortperm(F.values; by = by))
_eigen_subset(F, places) = _eigen_of(F.values[places], F.vectors[:, places])

eigen(A::AbstractMatrix, places::AbstractUnitRange) = _eigen_subset(eigen(A), places)

function eigen(A::AbstractMatrix, B::AbstractMatrix; sortby = nothing)
    _is_definite_pair(A, B) || return eigen(full(B) \ full(A); sortby = sortby)
    U = cholesky(full(B)).U
    values, V = eigen(_reduced_pair(A, U); sortby = sortby)
    return _eigen_of(values, U \ V)
end

# Wrapping both matrices promises real values, so a B that is not positive definite is then an error.
_is_definite_pair(A, B) = (_is_known_hermitian(A) && B isa _Mirrored && _is_known_hermitian(B)) || (ishermitian(A) && isposdef(full(B)))

# The Hermitian matrix with the eigenvalues of the pair A and U' * U.
_reduced_pair(A, U) = Hermitian(U' \ (U' \ full(A))')

"""
    eigvals(A; sortby)
    eigvals(A, B)
    eigvals(A, range)

The `values` of `eigen`, at less cost.

```julia
julia> round.(eigvals(Symmetric([2 1; 1 2])))
2-element Vector{Float64}:
 1.0
 3.0
```
"""
function eigvals(A::AbstractMatrix; sortby = nothing)
    sortby === nothing || return sort(eigvals(A); by = sortby)
    B = _copy_as(_factor_type(eltype(A)), A)
    _is_known_hermitian(A) || ishermitian(B) || return _general_eigen((values, _) -> values, B, false)
    isdiag(B) && all(isfinite, B) && return _sorted_diagonal(B)
    return _hermitian_eigen!(B, nothing)
end

_sorted_diagonal(A) = sort!(map(x -> float(real(x)), diag(_squared(A))))

function eigvals(A::Diagonal{<:Real}; sortby = nothing)
    _require_finite(all(isfinite, A.diag))
    return sortby === nothing ? _sorted_diagonal(A) : sort!(_sorted_diagonal(A); by = sortby)
end

eigvals(x::Number) = x
eigvals(A::AbstractMatrix, places::AbstractUnitRange) = eigvals(A)[places]

function eigvals(A::AbstractMatrix, B::AbstractMatrix; sortby = nothing)
    _is_definite_pair(A, B) || return eigvals(full(B) \ full(A); sortby = sortby)
    return eigvals(_reduced_pair(A, cholesky(full(B)).U); sortby = sortby)
end

function eigvals(A::SymTridiagonal{<:Real}; sortby = nothing)
    sortby === nothing || return sort(eigvals(A); by = sortby)
    T = _factor_type(eltype(A))
    n = size(A, 1)
    bands = __generate((i, j) -> j == 1 ? A.dv[i] : i < n ? A.ev[i] : zero(eltype(A)), Float64, (n, 2))
    scale = _scale_to_one!(bands)
    d = bands[:, 1]
    _diagonalize_tridiagonal!(d, bands[:, 2], nothing)
    return __generate(j -> _at(d, j) * scale, T, (n,))
end

"""
    eigvecs(A)
    eigvecs(A, B)

The `vectors` of `eigen`.
"""
eigvecs(A::AbstractMatrix, B::AbstractMatrix...) = eigen(A, B...).vectors

"""
    eigmax(A)

The largest of `eigvals(A)`.
"""
eigmax(A::AbstractMatrix) = maximum(eigvals(A))

"""
    eigmin(A)

The smallest of `eigvals(A)`.
"""
eigmin(A::AbstractMatrix) = minimum(eigvals(A))

# Z is `nothing` where only the values are wanted.
@noinline function _hermitian_eigen!(A::Array{T,2}, Z) where {T}
    n = _square_size(A)
    scale = _scale_to_one!(A)
    d = Array{Float64,1}(undef, n)
    e = zeros(n)
    _tridiagonalize!(A, d, e, Z)
    _diagonalize_tridiagonal!(d, e, Z)
    if Z !== nothing
        for j in 1:n
            real(_at(Z, n, j)) < 0 && _scale_column!(Z, j, -one(real(T)))
        end
    end
    return __generate(j -> _at(d, j) * scale, real(T), (n,))
end

# A = Z * B * Z', where B has the real diagonal d and off-diagonal e. Reads the lower triangle.
function _tridiagonalize!(A::Array{T,2}, d, e, Z) where {T}
    n = size(A, 1)
    v = Array{T,1}(undef, n)
    taus = zeros(T, n)
    reflectors = Z === nothing ? nothing : zeros(T, n, n)
    for j in 1:n
        d[j] = real(_at(A, j, j))
        j == n && break
        _read_column!(v, A, j + 1, j)
        taus[j+1], e[j] = _reflector!(v, j + 1, n)
        _reflect_both_sides!(A, v, taus[j+1], j + 1)
        Z === nothing || _write_column!(reflectors, v, j + 1, j + 1)
    end
    Z === nothing || _form_q!(Z, reflectors, taus)
    return nothing
end

# A = H' * A * H from row and column `first` on, as the rank-two update A - v * w' - w * v' of the lower triangle.
@noinline function _reflect_both_sides!(A::Array{T,2}, v::Array{T,1}, tau::T, first::Int) where {T}
    iszero(tau) && return nothing
    n = size(A, 1)
    w = zeros(T, n)
    for j in first:n
        x = _at(v, j)
        total = real(_at(A, j, j)) * x
        @simd for i in __add(j, 1):n
            _put!(w, _at(w, i) + _at(A, i, j) * x, i)
            total += conj(_at(A, i, j)) * _at(v, i)
        end
        _put!(w, _at(w, j) + total, j)
    end
    quadratic = zero(real(T))
    for i in first:n
        quadratic += real(conj(_at(v, i)) * _at(w, i))
    end
    for i in first:n
        _put!(w, tau * _at(w, i) - abs2(tau) * quadratic / 2 * _at(v, i), i)
    end
    for j in first:n
        x, y = conj(_at(w, j)), conj(_at(v, j))
        for i in j:n
            _put!(A, _at(A, i, j) - (_at(v, i) * x + _at(w, i) * y), i, j)
        end
    end
    return nothing
end

@noinline function _diagonalize_tridiagonal!(d::Array{Float64,1}, e::Array{Float64,1}, Z)
    last = length(d)
    sweeps = 0
    while last > 1
        first = _unreduced_start(d, e, last)
        if first == last
            last -= 1
        else
            _check_sweeps(sweeps += 1, length(d))
            _tridiagonal_sweep!(d, e, first, last, Z)
        end
    end
    _sort_with_columns!(<, d, Z, nothing)
    return nothing
end

# One implicitly shifted QR step, which chases a bulge down the band.
function _tridiagonal_sweep!(d, e, first, last, Z)
    x = d[first] - _wilkinson_shift(d[last-1], e[last-1], d[last])
    bulge = e[first]
    for k in first:last-1
        c, s, r = _givens(x, bulge)
        k > first && (e[k-1] = r)
        mixed = (d[k+1] - d[k]) * s + 2c * e[k]
        d[k] += s * mixed
        d[k+1] -= s * mixed
        x = e[k] = c * mixed - e[k]
        _rotate_columns!(Z, k, k + 1, c, s)
        if k < last - 1
            bulge = s * e[k+1]
            e[k+1] *= c
        end
    end
end
