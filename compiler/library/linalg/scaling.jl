"""
    UniformScaling(λ)

`λ * I`.
"""
struct UniformScaling{T<:Number}
    λ::T
end

"""
    I

The identity matrix of whatever size is needed, as in `A + 2I`. `I(n)` is an `n`×`n` `Diagonal`, and
`Matrix{Float64}(I, m, n)` a dense one.

```julia
julia> [1 2; 3 4] - I
2×2 Matrix{Int64}:
 0  2
 3  3
```
"""
const I = UniformScaling(true)

(J::UniformScaling)(n::Integer) = Diagonal(fill(J.λ, n))

Array{T,2}(J::UniformScaling, m::Integer, n::Integer) where {T} = __generate((i, j) -> J[i, j], T, (Int(m), Int(n)))
Array{T,2}(J::UniformScaling, dims::Tuple) where {T} = Array{T,2}(J, dims...)
(::Type{Matrix})(J::UniformScaling{T}, sizes...) where {T} = Array{T,2}(J, sizes...)

eltype(::UniformScaling{T}) where {T} = T
getindex(J::UniformScaling, i::Integer, j::Integer) = ifelse(i == j, J.λ, zero(J.λ))

function getindex(J::UniformScaling, rows::Union{Integer,AbstractVector{<:Integer}}, columns::Union{Integer,AbstractVector{<:Integer}})
    return __generate((K...) -> J[_resolve(K, rows, columns)...], _selected_size((rows, columns)))
end

copyto!(A::AbstractMatrix, J::UniformScaling) = copyto!(A, Matrix(J, size(A)))
^(J::UniformScaling, p::Number) = UniformScaling(J.λ^p)
_literal_pow(power, J::UniformScaling, p::Val) = UniformScaling(_literal_pow(power, J.λ, p))
==(J::UniformScaling, K::UniformScaling) = J.λ == K.λ
one(J::UniformScaling) = UniformScaling(one(J.λ))
zero(J::UniformScaling) = UniformScaling(zero(J.λ))
+(J::UniformScaling, x::Number) = J.λ + x
+(x::Number, J::UniformScaling) = x + J.λ
-(J::UniformScaling, x::Number) = J.λ - x
-(x::Number, J::UniformScaling) = x - J.λ
/(A::AbstractVecOrMat, J::UniformScaling) = A / J.λ
adjoint(J::UniformScaling) = UniformScaling(conj(J.λ))
transpose(J::UniformScaling) = J
inv(J::UniformScaling) = UniformScaling(inv(J.λ))

# `op` of each element of A and the one that λ * I has there.
_with_scaling(op, A, λ) = __generate((i, j) -> op(_at(A, i, j), ifelse(i == j, λ, zero(λ))), size(A))
_with_scaling(op, A::_Banded, λ) = _from_bands(k -> map(a -> op(a, ifelse(k == 0, λ, zero(λ))), diag(A, k)), A, A)

+(A::AbstractMatrix, J::UniformScaling) = _with_scaling(+, _squared(A), J.λ)
-(A::AbstractMatrix, J::UniformScaling) = _with_scaling(-, _squared(A), J.λ)
+(J::UniformScaling, B::Union{AbstractMatrix,UniformScaling}) = B isa UniformScaling ? UniformScaling(J.λ + B.λ) : B + J

function -(J::UniformScaling, B::Union{AbstractMatrix,UniformScaling})
    return B isa UniformScaling ? UniformScaling(J.λ - B.λ) : _with_scaling((b, a) -> a - b, _squared(B), J.λ)
end
-(J::UniformScaling) = UniformScaling(-J.λ)

*(x::Union{Number,AbstractVecOrMat}, J::UniformScaling) = x isa Number ? UniformScaling(x * J.λ) : x * J.λ
*(J::UniformScaling, x::Union{Number,AbstractVecOrMat,UniformScaling}) = x isa Number ? UniformScaling(J.λ * x) : J.λ * x
/(J::UniformScaling, x::Union{Number,AbstractMatrix}) = x isa Number ? UniformScaling(J.λ / x) : J.λ * inv(x)
\(J::UniformScaling, B::AbstractVecOrMat) = B / J.λ
\(A::Union{AbstractMatrix,Factorization}, J::UniformScaling) = inv(A) * J.λ

function ==(A::AbstractMatrix, J::UniformScaling)
    return size(A, 1) == size(A, 2) && isdiag(A) && all(x -> x == J.λ, diag(A))
end
==(J::UniformScaling, A::AbstractMatrix) = A == J

function isapprox(A::AbstractMatrix, J::UniformScaling; atol = 0, rtol = _default_rtol(eltype(A), eltype(J), atol))
    return norm(A - J) <= max(atol, rtol * max(norm(A), abs(J.λ) * sqrt(size(A, 1))))
end
isapprox(J::UniformScaling, A::AbstractMatrix; options...) = isapprox(A, J; options...)

# As a block of a concatenation, `I` takes its size from its neighbours.
_has_scaling(blocks::Tuple) = __fold_tuple((found, x) -> found || x isa UniformScaling, false, blocks)
_known_extent(x, d) = x isa UniformScaling ? -1 : _extent(_block_size(x), d)

function _sized(x, n, blocks)
    x isa UniformScaling || return x
    __require(n >= 0, "ArgumentError", "the size of I does not follow from the other blocks: write I(n)")
    return _has_sparse(blocks) ? sparse(x, n, n) : x(n)
end

function _sized_along(::Val{D}, blocks) where {D}
    n = __fold_tuple((n, x) -> max(n, _known_extent(x, D == 1 ? 2 : 1)), -1, blocks)
    return __map_tuple(x -> _sized(x, n, blocks), blocks)
end

function _sized_in_rows(rows, blocks)
    heights = collect(Int, __map_tuple(x -> _known_extent(x, 1), blocks))
    widths = collect(Int, __map_tuple(x -> _known_extent(x, 2), blocks))
    sizes = _scaling_sizes(rows, heights, widths)
    return __ntuple(k -> _sized(blocks[k], sizes[k], blocks), length(blocks))
end

# The height of each block's row. A row that has only `I`s divides the width of the other rows among them.
@noinline function _scaling_sizes(rows, heights, widths)
    width = -1
    for _ in 1:2
        start, row = 1, 1
        while start <= length(heights)
            span = start:min(start + max(_row_length(rows, row), 1) - 1, length(heights))
            height = maximum(heights[span])
            height < 0 && width >= 0 && (height = div(width, length(span)))
            height >= 0 && (width = sum(k -> widths[k] < 0 ? height : widths[k], span))
            heights[span] .= height
            start, row = last(span) + 1, rows isa Tuple ? min(row + 1, length(rows)) : 1
        end
    end
    return heights
end
