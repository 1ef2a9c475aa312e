# Eigenvalues of a general matrix: Hessenberg form, double-shift QR sweeps, and back substitution for the vectors.
# The work is in 64 bits. Z gathers the transformations, so that A * Z = Z * H throughout; it may have no rows.

# `finish(values, vectors)`, which are real if A and all its eigenvalues are, and complex otherwise.
function _general_eigen(finish, A::Array{T,2}, wants_vectors::Bool) where {T}
    order, coupled = _isolating_order(A)
    H = _copy_as(promote_type(T, Float64), A[order, order])
    n = size(H, 1)
    _require_finite(all(isfinite, H))
    # The isolated eigenvalues are read off before scaling could flush a tiny one, and the rest do not depend on them.
    known = diag(H)
    if !wants_vectors
        H = _masked((i, j) -> i in coupled && j in coupled, H)
    end
    balance = _balance!(H)
    scale = _scale_to_one!(H)
    Z = __generate((i, j) -> order[j] == i ? balance[j] : 0.0, eltype(H), (wants_vectors ? n : 0, n))
    _schur!(H, Z)
    value = (k, x) -> k in coupled ? x * scale : oftype(x, known[k])
    if T <: Real && !istriu(H)
        return _eigenpairs(finish, Complex{T}, _copy_as(ComplexF64, H), _copy_as(ComplexF64, Z), value, true)
    end
    return _eigenpairs(finish, T, H, Z, value, false)
end

function _schur!(H, Z)
    _hessenberg!(H, Z)
    _quasi_triangularize!(H, Z)
end

function _split_blocks!(H, Z, has_conjugates)
    for k in 1:size(H, 1)-1
        iszero(H[k+1, k]) && continue
        _split_block!(H, Z, k)
        has_conjugates && (H[k+1, k+1] = conj(H[k, k]))
    end
    return H
end

# `value(k, x)` is the eigenvalue for the kth element `x` of the diagonal.
function _eigenpairs(finish, ::Type{T}, H, Z, value, has_conjugates) where {T}
    _split_blocks!(H, Z, has_conjugates)
    values = T[value(k, H[k, k]) for k in 1:size(H, 1)]
    order = sortperm(values; by = reim)
    return finish(values[order], _copy_as(T, _schur_vectors(H, Z)[:, order]))
end

@noinline function _hessenberg!(H::Array{T,2}, Z) where {T}
    n = size(H, 1)
    for j in 1:n-2, i in n:-1:j+2
        _rotate_plane!(H, Z, i - 1, H[i-1, j], H[i, j], j, n)
        H[i, j] = zero(T)
    end
end

# Turns the coordinates k and k + 1 so that (x, y) lies along the first. In those rows and columns, H is zero before
# column `left` and below row `bottom`.
@noinline function _rotate_plane!(H::Array{T,2}, Z::Array{T,2}, k::Int, x::T, y::T, left::Int, bottom::Int) where {T}
    iszero(y) && return nothing
    r = hypot(abs(x), abs(y))
    c, s = x / r, y / r
    for j in left:size(H, 2)
        a, b = H[k, j], H[k+1, j]
        H[k, j], H[k+1, j] = conj(c) * a + conj(s) * b, c * b - s * a
    end
    for (M, rows) in ((H, bottom), (Z, size(Z, 1))), i in 1:rows
        a, b = M[i, k], M[i, k+1]
        M[i, k], M[i, k+1] = a * c + b * s, b * conj(c) - a * conj(s)
    end
    return nothing
end

# Leaves H upper triangular, apart from a 2×2 block for each conjugate pair of a real matrix.
@noinline function _quasi_triangularize!(H::Array{T,2}, Z) where {T}
    last = size(H, 1)
    sweeps = 0
    while last > 1
        first = last
        while first > 1 && !_is_negligible(H[first, first-1], _surroundings(H, first, sweeps))
            first -= 1
        end
        first > 1 && (H[first, first-1] = zero(T))
        if last - first < 2
            first < last && _split_block!(H, Z, first)
            last, sweeps = first - 1, 0
        else
            _check_sweeps(sweeps += 1, 10)
            _double_sweep!(H, Z, first, last, sweeps)
        end
    end
end

# What H[k, k-1] is small against: its neighbours on the diagonal or, once progress stalls, the matrix's size of one.
_surroundings(H, k, sweeps) = abs(H[k-1, k-1]) + abs(H[k, k]) + (sweeps > 30 ? sweeps / 8 : 0.0)

# Makes the 2×2 block at row k triangular, unless that takes complex numbers and H is real.
@noinline function _split_block!(H::Array{T,2}, Z, k::Int) where {T}
    gap = (H[k, k] - H[k+1, k+1]) / 2
    unit = _power_of_two_near(max(abs(gap), abs(H[k, k+1]), abs(H[k+1, k])))
    discriminant = (gap / unit)^2 + (H[k, k+1] / unit) * (H[k+1, k] / unit)
    T <: Real && discriminant < 0 && return nothing
    root = sqrt(discriminant) * unit
    shift = abs(gap + root) >= abs(gap - root) ? gap + root : gap - root
    values = (H[k+1, k+1] + shift, H[k, k] - shift)
    _rotate_plane!(H, Z, k, shift, H[k+1, k], k, k + 1)
    H[k, k], H[k+1, k+1] = values
    H[k+1, k] = zero(T)
    return nothing
end

# One implicit QR step with the two eigenvalues of the trailing 2×2 block as shifts.
function _double_sweep!(H::Array{T,2}, Z, first, last, sweeps) where {T}
    a, d, product = H[last-1, last-1], H[last, last], H[last-1, last] * H[last, last-1]
    if rem(sweeps, 10) == 0
        # Those shifts make no progress on some matrices, such as permutations.
        nudge = abs(H[last, last-1]) + abs(H[last-1, last-2])
        a = d = d + 0.7 * nudge
        product = T(-0.4 * nudge * nudge)
    end
    corner, below = H[first, first], H[first+1, first]
    x = (corner - a) * (corner - d) - product + H[first, first+1] * below
    y = below * ((corner - a) + (H[first+1, first+1] - d))
    z = below * H[first+2, first+1]
    for k in first:last-1
        left, bottom = max(k - 1, first), min(k + 3, last)
        if k > first
            x, y, z = H[k, k-1], H[k+1, k-1], k + 2 <= last ? H[k+2, k-1] : zero(T)
        end
        _rotate_plane!(H, Z, k + 1, y, z, left, bottom)
        _rotate_plane!(H, Z, k, x, iszero(z) ? y : T(hypot(abs(y), abs(z))), left, bottom)
        k > first && (H[k+1:min(k + 2, last), k-1] .= zero(T))
    end
end

# The eigenvectors for a triangular H: each has norm one, and its largest element is real.
@noinline function _schur_vectors(H::Array{T,2}, Z::Array{T,2}) where {T}
    n = size(Z, 1)
    V = zeros(T, n, size(H, 1))
    for k in 1:n
        x = zeros(T, k)
        x[k] = one(T)
        for j in k:-1:1
            if j < k
                gap, least = H[k, k] - H[j, j], eps() * abs(H[k, k]) + _NEGLIGIBLE
                x[j] /= abs(gap) < least ? T(least) : gap
                abs(x[j]) > 1.0e50 && (x ./= abs(x[j]))
            end
            for i in 1:j-1
                x[i] += H[i, j] * x[j]
            end
        end
        v = T[sum(j -> Z[i, j] * x[j], 1:k) for i in 1:n]
        peak = T <: Real ? one(T) : sign(argmax(abs, v))
        V[:, k] = normalize(v) ./ peak
    end
    return V
end
