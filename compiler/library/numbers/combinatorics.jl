# Divisors, factorials, powers of a base and digits.

"""
    gcd(a, b, rest...)
    gcd(A)

The greatest common divisor, which is never negative.

```julia
julia> gcd(12, -18)
6
```
"""
function gcd(a::Integer, b::Integer)
    x, y = _promote_magnitudes(a, b)
    while y != 0
        x, y = y, y == -1 ? zero(y) : rem(x, y)
    end
    __require(abs(x) >= 0, "OverflowError", "gcd({}, {}) overflows", a, b)
    return abs(x)
end
# Where the common type is unsigned, a negative number has a place in it only without its sign.
function _promote_magnitudes(a::A, b::B) where {A,B}
    T = promote_type(A, B)
    return T <: _Unsigned ? (_magnitude(T, a), _magnitude(T, b)) : promote(a, b)
end

gcd(a::Rational, b::Rational) = gcd(a.num, b.num) // lcm(a.den, b.den)
lcm(a::Rational, b::Rational) = lcm(a.num, b.num) // gcd(a.den, b.den)
gcd(a::Union{Integer,Rational}, b::Union{Integer,Rational}) = gcd(promote(a, b)...)
lcm(a::Union{Integer,Rational}, b::Union{Integer,Rational}) = lcm(promote(a, b)...)

gcd(a::Union{Integer,Rational}) = abs(a)
gcd(a::Real, b::Real, c::Real, rest::Real...) = gcd(gcd(a, b), c, rest...)
gcd(A::AbstractArray{T}) where {T<:Union{Integer,Rational}} = reduce(gcd, A; init=zero(T))

"""
    lcm(a, b, rest...)
    lcm(A)

The least common multiple, which is never negative.
"""
function lcm(a::Integer, b::Integer)
    x, y = _promote_magnitudes(a, b)
    (x == 0) | (y == 0) && return zero(x)
    return _exact_product(abs(div(x, gcd(x, y))), abs(y))
end
lcm(a::Union{Integer,Rational}) = abs(a)
lcm(a::Real, b::Real, c::Real, rest::Real...) = lcm(lcm(a, b), c, rest...)
lcm(A::AbstractArray{T}) where {T<:Union{Integer,Rational}} = isempty(A) ? one(T) : reduce(lcm, A; init=first(A))

# `a * b`, with an error where that would wrap.
function _exact_product(a::Integer, b::Integer)
    product = a * b
    if !_is_narrow(typeof(product))
        __require(a == 0 || div(product, a) == b, "OverflowError", "{} * {} overflows {}", a, b, __type_name(typeof(product)))
    end
    return product
end

"""
    gcdx(a, b)

`(d, u, v)` with `d == gcd(a, b) == u * a + v * b`.
"""
function gcdx(a::Integer, b::Integer)
    x, y = _promote_magnitudes(a, b)
    u, v, next_u, next_v = one(x), zero(x), zero(x), one(x)
    while y != 0
        q = div(x, y)
        x, y = y, x - q * y
        u, next_u = next_u, u - q * next_u
        v, next_v = next_v, v - q * next_v
    end
    # Unsigned coefficients wrap, as does the sum that they stand in.
    x isa Unsigned && return (x, flipsign(u, a), flipsign(v, b))
    return x < 0 ? (-x, -u, -v) : (x, u, v)
end

"""
    invmod(a, m)

The `x` with `mod(a * x, m) == 1`. Without one it is a `DomainError`.
"""
function invmod(a::Integer, m::Integer)
    __require(m != 0, "DomainError", "{} has no inverse modulo {}", a, m)
    # Euclid's coefficients alternate in sign, so their sizes are enough, and those never pass the modulus.
    modulus = m isa _Integer && (m isa Unsigned || _bytes(typeof(m)) < 8) ? _magnitude(typeof(m), m) : abs(m)
    x, y = modulus, oftype(modulus, mod(a, modulus))
    u, next_u, is_negative = zero(x), one(x), true
    while y != 0
        q = div(x, y)
        x, y = y, x - q * y
        u, next_u, is_negative = next_u, u + q * next_u, !is_negative
    end
    __require(x == 1, "DomainError", "{} has no inverse modulo {}", a, m)
    inverse = is_negative && u != 0 ? modulus - u : u
    return m < 0 && inverse != 0 ? -oftype(m, modulus - inverse) : oftype(m, inverse)
end

"""
    powermod(x, p, m)

`mod(x^p, m)`, without overflow.

```julia
julia> powermod(2, 100, 1000000007)
976371285
```
"""
function powermod(x::Integer, p::Integer, m::T) where {T<:Integer}
    _require_divisor(m)
    modulus = _magnitude(UInt64, m)
    residue = mod(p < 0 ? invmod(x, m) : oftype(m, mod(x, m)), modulus)
    result = __pure("modularPower", _Wide, residue, _magnitude(UInt64, p), modulus) % UInt64
    return convert(T, m < 0 && result != 0 ? signed(result) + m : signed(result) % (T <: Unsigned ? T : _Wide))
end

"""
    factorial(n)

The product of `1:n`. From 19 on it is past the range of `Int`; `gamma(n + 1)` gives it as a float.

```julia
julia> factorial(10)
3628800
```
"""
function factorial(n::Integer)
    __require(n >= 0, "DomainError", "factorial({}) is undefined", n)
    __require(n <= 20, "OverflowError", "factorial({}) is too large for an integer; gamma(n + 1) gives a float", n)
    product = one(n) * 1
    for k in 2:Int(n)
        product *= k
    end
    return product
end

"""
    binomial(n, k)

The number of ways to choose `k` things from `n`.

```julia
julia> binomial(52, 5)
2598960
```
"""
function binomial(n::Integer, k::Integer)
    total, chosen = promote(n, k)
    result = one(total)
    negative = total < 0 && isodd(chosen)
    if total < 0
        total = chosen - total - one(total)
    end
    0 <= chosen <= total || return zero(total)
    for i in 1:Int(min(chosen, total - chosen))
        # Cancelling first keeps every step within the result.
        step = oftype(result, i)
        shared = gcd(result, step)
        result = _exact_product(div(result, shared), div(total - step + one(step), div(step, shared)))
    end
    return negative ? -result : result
end

"""
    isqrt(n)

The largest integer whose square is at most `n`.
"""
function isqrt(n::T) where {T<:Integer}
    __require(n >= 0, "DomainError", "isqrt({}) is undefined", n)
    root = trunc(T, sqrt(n))
    # Rounding can leave the float's root one too high, never too low.
    return root > 0 && root > div(n, root) ? root - one(T) : root
end

"""
    ispow2(x)

Whether `x` is a power of two.
"""
ispow2(x::Integer) = (x > 0) & (x & (x - one(x)) == 0)
ispow2(x::AbstractFloat) = significand(x) == 1

"""
    nextpow(base, x)

The smallest `base^n` with `n >= 0` that is at least `x`.

```julia
julia> nextpow(2, 1000)
1024
```
"""
function nextpow(base::Real, x::Real)
    __require((base > 1) & (x > 0) & isfinite(x), "DomainError", "nextpow({}, {}) needs a base above 1 and a positive number", base, x)
    power = one(base)
    while power < x
        power = base isa Integer ? _exact_product(power, base) : power * base
    end
    return power
end

"""
    nextpow2(n)

The old spelling of `nextpow(2, n)`.
"""
nextpow2(x::Real) = nextpow(2, x)

"""
    prevpow(base, x)

The largest `base^n` with `n >= 0` that is at most `x`.
"""
function prevpow(base::Real, x::Real)
    __require((base > 1) & (x >= 1) & isfinite(x), "DomainError", "prevpow({}, {}) needs a base above 1 and a number from 1 up", base, x)
    power = one(base)
    while base isa Integer ? power <= div(x, base) : power * base <= x
        power = base isa Integer ? _exact_product(power, base) : power * base
    end
    return power
end

"""
    nextprod(factors, n)

The least product of powers of the `factors` that is at least `n`.

```julia
julia> nextprod((2, 3), 105)
108
```
"""
function nextprod(factors, n::Real)
    __require(!isempty(factors) && all(>(1), factors), "ArgumentError", "nextprod needs factors above 1")
    return _next_product(collect(Int, factors), length(factors), max(ceil(Int, n), 1))
end

# With the first `count` factors.
function _next_product(factors, count, n)::Int
    best, power = nextpow(factors[count], n), 1
    while count > 1 && power < n
        best = min(best, power * _next_product(factors, count - 1, cld(n, power)))
        power *= factors[count]
    end
    return best
end

"""
    ndigits(n; base=10, pad=1)

The number of digits in `n`, or `pad` if that is more.
"""
function ndigits(n::Integer; base::Integer=10, pad::Integer=1)
    __require(abs(base) >= 2, "DomainError", "the base must be at least 2 or at most -2, not {}", base)
    count, rest = 0, n * 1
    while rest != 0
        rest = _without_digit(rest, base)[1]
        count += 1
    end
    return max(count, Int(pad))
end

# The rest and the last digit. Digits in a negative base are never negative.
function _without_digit(n, base)
    base > 0 && return divrem(n, oftype(n, base))
    rest, digit = fldmod(n, oftype(n, -base))
    __require(!(n isa Unsigned) || rest == 0, "ArgumentError", "a negative base needs a signed number")
    return -rest, digit
end

"""
    digits([T,] n; base=10, pad=1)

The digits of `n`, least significant first.

```julia
julia> digits(120)
3-element Vector{Int64}:
 0
 2
 1
```
"""
digits(n::Integer; base::Integer=10, pad::Integer=1) = digits(Int, n; base=base, pad=pad)

function digits(::Type{T}, n::Integer; base::Integer=10, pad::Integer=1) where {T<:Integer}
    return digits!(__alloc(T, (ndigits(n; base=base, pad=pad),)), n; base=base)
end

"""
    digits!(v, n; base = 10)

Fills `v` with the lowest digits of `n`, the least significant first.
"""
function digits!(v::AbstractVector{<:Integer}, n::Integer; base::Integer=10)
    __require(abs(base) >= 2, "DomainError", "the base must be at least 2 or at most -2, not {}", base)
    rest = n * 1
    for i in 1:length(v)
        rest, v[i] = _without_digit(rest, base)
    end
    return v
end
