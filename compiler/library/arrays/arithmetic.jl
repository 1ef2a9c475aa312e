# Undotted operators on whole arrays.

function _combine(op, A::AbstractArray, B::AbstractArray)
    _require_same_size(size(A), size(B))
    return __generate((I...) -> op(_read(A, I), _read(B, I)), ndims(A) < ndims(B) ? size(B) : size(A))
end

+(A::AbstractArray, B::AbstractArray) = _combine(+, A, B)
-(A::AbstractArray, B::AbstractArray) = _combine(-, A, B)
+(A::AbstractArray) = A
-(A::AbstractArray) = map(-, A)
*(x::Number, A::AbstractArray) = map(a -> x * a, A)
*(A::AbstractArray, x::Number) = map(a -> a * x, A)
/(A::AbstractArray, x::Number) = map(a -> a / x, A)
\(x::Number, A::AbstractArray) = map(a -> x \ a, A)

real(A::AbstractArray{T}) where {T} = T <: Real ? A : map(real, A)
imag(A::AbstractArray) = map(imag, A)
conj(A::AbstractArray{T}) where {T} = T <: Real ? A : map(conj, A)

"""
    conj!(A)

Conjugates each element in place.
"""
conj!(A::AbstractArray) = map!(conj, A)
float(A::AbstractArray{T}) where {T} = T <: AbstractFloat ? A : map(float, A)
complex(A::AbstractArray{T}) where {T} = T <: Complex ? A : map(complex, A)
isreal(A::AbstractArray) = all(isreal, A)
iszero(A::AbstractArray) = all(iszero, A)

==(A::AbstractArray, B::AbstractArray) = _all_pairs(==, A, B)
isequal(A::AbstractArray, B::AbstractArray) = _all_pairs(isequal, A, B)

function _all_pairs(same, A::AbstractArray, B::AbstractArray)
    ndims(A) == ndims(B) || return false
    return size(A) == size(B) && !_any_index((I...) -> !same(_at(A, I...), _at(B, I...)), size(A))
end

# Vectors sort like words in a dictionary.
function isless(u::AbstractVector, v::AbstractVector)
    for k in 1:min(length(u), length(v))
        x, y = _at(u, k), _at(v, k)
        isequal(x, y) || return isless(x, y)
    end
    return length(u) < length(v)
end
