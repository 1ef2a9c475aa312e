# The Hessenberg and Schur forms, as factorisations of their own.

struct Hessenberg{T} <: Factorization{T}
    Q::Array{T,2}
    H::Array{T,2}
end

struct Schur{E,V} <: Factorization{E}
    T::Array{E,2}
    Z::Array{E,2}
    values::Array{V,1}
end

_destructure(F::Hessenberg, k) = (F.Q, F.H)[__static(k)]
_destructure(F::Schur, k) = (F.T, F.Z, F.values)[__static(k)]
_property(F::Schur, ::Val{:Schur}) = F.T
_property(F::Schur, ::Val{:vectors}) = F.Z
size(F::Hessenberg) = size(F.H)
size(F::Schur) = size(F.T)

"""
    hessenberg(A)

The factorisation `A = Q * H * Q'`, where `Q` is unitary and `H` is zero below its first subdiagonal. The result
destructures as `Q, H`.
"""
function hessenberg(A::AbstractMatrix)
    T = _factor_type(eltype(A))
    H, Q = _similar_form(_hessenberg!, A, 1:_square_size(A))
    return Hessenberg{T}(_copy_as(T, Q), _copy_as(T, H))
end

"""
    schur(A)

The factorisation `A = Z * T * Z'`, where `Z` is unitary and `T` is upper triangular, apart from a 2×2 block for each
conjugate pair of eigenvalues of a real matrix. The result destructures as `T, Z, values`.
"""
function schur(A::AbstractMatrix)
    E = _factor_type(eltype(A))
    H, Z = _schur_form(A)
    T, vectors = _copy_as(E, H), _copy_as(E, Z)
    (E <: Complex || istriu(H)) && return Schur{E,E}(T, vectors, diag(T))
    U = _split_blocks!(_copy_as(ComplexF64, H), zeros(ComplexF64, 0, size(H, 1)), true)
    return Schur{E,Complex{real(E)}}(T, vectors, diag(U))
end

# H and Z with A = Z * H * Z', in 64 bits, starting from the rows and columns in `order`.
function _similar_form(reduce!, A, order)
    H = _copy_as(promote_type(_factor_type(eltype(A)), Float64), A)[order, order]
    Z = __generate((i, j) -> order[j] == i, eltype(H), size(H))
    scale = _scale_to_one!(H)
    reduce!(H, Z)
    return H .* scale, Z
end

_schur_form(A) = _similar_form(_schur!, A, _isolating_order(_copy_as(_factor_type(eltype(A)), A))[1])

# A real eigenvalue of a real matrix comes out with no imaginary part at all.
function _complex_schur(A)
    H, Z = _schur_form(A)
    vectors = _copy_as(ComplexF64, Z)
    return _split_blocks!(_copy_as(ComplexF64, H), vectors, eltype(H) <: Real), vectors
end
