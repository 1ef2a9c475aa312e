# Integer arithmetic that does not wrap.

"""
    checked_add(a, b)
    checked_sub(a, b)
    checked_mul(a, b)
    checked_abs(a)

As `+`, `-`, `*` and `abs`, but a result that does not fit its type is an `OverflowError`.
"""
checked_add(a::Integer, b::Integer) = _exact_sum(promote(a, b)...)

function checked_sub(a::Integer, b::Integer)
    x, y = promote(a, b)
    difference = x - y
    __require((difference > x) == (y < 0), "OverflowError", "{} - {} overflows", x, y)
    return difference
end

function checked_mul(a::Integer, b::Integer)
    x, y = promote(a, b)
    return x == -1 ? checked_sub(zero(y), y) : _exact_product(x, y)
end

checked_abs(a::Integer) = a < 0 ? checked_sub(zero(a), a) : a

"""
    widemul(a, b)

The product in the next wider type, where it cannot overflow.
"""
widemul(a::Number, b::Number) = widen(a) * widen(b)
