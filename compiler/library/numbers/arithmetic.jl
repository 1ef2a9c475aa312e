# The four operations, signs and magnitudes. A primitive operand goes straight to the common type: between integers
# that wraps, as the result would, and a narrow Int64 becomes wide.

"""
    a + b

Addition. Numbers are first promoted to a common type. `Int` throws `OverflowError` past ±(2^53 − 1); the other
integer types wrap.

```julia
julia> 1 + 2.5
3.5
```
"""
function +(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _common(A, B)
    return __checked(__add(__convert(T, a), __convert(T, b)))
end
+(a::Bool, b::Bool) = __add(__convert(Int, a), __convert(Int, b))
+(a::Bool, b::T) where {T<:_Float} = __select(a, __add(__convert(T, 1), b), b)
+(a::_Float, b::Bool) = b + a
+(a::Number, b::Number) = _promoted(+, a, b)
+(x::Number) = __isa(x, Bool) ? Int(x) : x
+(a, b, c, rest...) = __fold_tuple(+, (a + b) + c, rest)

"""
    a - b
    -x

Subtraction and negation.
"""
function -(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _common(A, B)
    return __checked(__sub(__convert(T, a), __convert(T, b)))
end
-(a::Bool, b::Bool) = __sub(__convert(Int, a), __convert(Int, b))
-(a::Number, b::Number) = _promoted(-, a, b)
-(x::_Primitive) = __neg(__isa(x, Bool) ? __convert(Int, x) : x)

"""
    a * b

Multiplication. `false` is a strong zero: `false * NaN` is `0.0`.
"""
function *(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = _common(A, B)
    return __checked(__mul(__convert(T, a), __convert(T, b)))
end
*(a::Bool, b::Bool) = __and(a, b)
*(a::Bool, b::_Float) = __select(a, b, _signed_zero(b))
*(a::_Float, b::Bool) = b * a
*(a::Number, b::Number) = _promoted(*, a, b)
*(x::Number) = x
*(a, b, c, rest...) = __fold_tuple(*, (a * b) * c, rest)

# `copysign(0, x)` without a division.
function _signed_zero(x::T) where {T}
    product = __mul(x, __convert(T, 0.0))
    return __select(__eq(product, product), product, __select(x < 0, __convert(T, -0.0), __convert(T, 0.0)))
end

"""
    a / b

Division. Two integers give a `Float64`; `div` gives an integer.

```julia
julia> 7 / 2
3.5
```
"""
function /(a::A, b::B) where {A<:_Primitive,B<:_Primitive}
    T = __subtype(_common(A, B), Float32) ? Float32 : Float64
    return __div(__convert(T, a), __convert(T, b))
end
/(a::Number, b::Number) = _promoted(/, a, b)

\(a::Number, b::Number) = b / a

"""
    inv(x)

The reciprocal of a number, or the inverse of a matrix.
"""
inv(x::Number) = one(x) / x

"""
    muladd(a, b, c)

`a * b + c`, rounded twice on every back end. `fma` rounds once.
"""
muladd(a, b, c) = a * b + c

# The third array may be smaller than the product, and is then broadcast over it.
function muladd(A::AbstractVecOrMat, B::AbstractVecOrMat, C::Union{Number,AbstractArray})
    product = A * B
    product isa AbstractArray || return product + (C isa Number ? C : (_require_fit(size(C), ()); first(C)))
    _require_fit(_operand_size(C), size(product))
    total = product .+ (C isa AbstractArray && ndims(C) > ndims(product) ? reshape(C, _padded(size(C), Val{ndims(product)}())) : C)
    return product isa _Row ? _flip(product, vec(map(x -> _flip(product, x), total))) : total
end

"""
    evalpoly(x, coefficients)

The polynomial with the given tuple or vector of coefficients, constant term first, by Horner's rule.

```julia
julia> evalpoly(2, (1, 2, 3))
17
```
"""
function evalpoly(x, coefficients::Tuple)
    n = __tuple_length(coefficients)
    descending = __ntuple(k -> __tuple_get(coefficients, n - k), n - 1)
    return __fold_tuple((total, c) -> total * x + c, __tuple_get(coefficients, n), descending)
end

function evalpoly(x, coefficients::AbstractArray)
    total = coefficients[length(coefficients)] * one(x)
    for k in length(coefficients)-1:-1:1
        total = total * x + coefficients[k]
    end
    return total
end

"""
    abs(x)

The absolute value, or the modulus of a complex number.
"""
abs(x::_Primitive) = __isa(x, Union{_Unsigned,Bool}) ? x : __abs(x)
abs(x::Real) = signbit(x) ? -x : +x

"""
    abs2(x)

The square of the absolute value.
"""
abs2(x::Real) = x * x

"""
    sign(x)

Zero for zero, otherwise `x / abs(x)`, in the type of `x`.
"""
sign(x::Real) = __select(x > 0, one(x), __select(x < 0, -one(x), x))
sign(x::Bool) = x

"""
    signbit(x)

Whether `x` is negative or `-0.0`.
"""
signbit(x::Real) = x < 0
signbit(x::_Float) = (x < 0) | (1 / x < 0)

"""
    flipsign(x, y)

`-x` if `y` has its sign bit set, otherwise `x`.
"""
flipsign(x::Number, y::Real) = __select(signbit(y), -x, +x)

"""
    copysign(x, y)

The magnitude of `x` with the sign of `y`.
"""
copysign(x::Real, y::Real) = flipsign(abs(x), y)

"""
    iszero(x)

Whether `x` equals `zero(x)`.
"""
iszero(x) = x == zero(x)

"""
    isone(x)

Whether `x` equals `one(x)`.
"""
isone(x) = x == one(x)
