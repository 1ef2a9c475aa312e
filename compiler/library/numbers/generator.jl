# The xoshiro128** generator of Blackman and Vigna, and what is drawn straight from it. Its state is an ordinary array,
# so a loop that draws can run in WebAssembly, and gets the same numbers there.

# A matrix, since a program may make every vector of a type resizable.
_state_words(rng) = __js_wrap(Int32, _state(rng), (4, 1))

_rotated(x::UInt32, by, rest) = __or(__shl(x, by), __shr(x, rest))

function _next_word!(state)
    a = __convert(UInt32, __load(state, 1, 1))
    b = __convert(UInt32, __load(state, 2, 1))
    c = __xor(__convert(UInt32, __load(state, 3, 1)), a)
    d = __xor(__convert(UInt32, __load(state, 4, 1)), b)
    __store(state, __convert(Int32, __xor(a, d)), 1, 1)
    __store(state, __convert(Int32, __xor(b, c)), 2, 1)
    __store(state, __convert(Int32, __xor(c, __shl(b, 9))), 3, 1)
    __store(state, __convert(Int32, _rotated(d, 11, 21)), 4, 1)
    return __mul(_rotated(__mul(b, 0x00000005), 7, 25), 0x00000009)
end

# The word without its lowest `dropped` bits, of which there is at least one.
_next_bits!(state, dropped) = __convert(Int32, __shr(_next_word!(state), dropped))

# A multiple of 2^-53 in [0, 1).
function _next_float!(state)
    high = __convert(Float64, _next_bits!(state, 5))
    return (high * 67108864.0 + __convert(Float64, _next_bits!(state, 6))) * 1.1102230246251565e-16
end

# Uniform in 0 to count − 1, for a count from 1 to 2^53. Draws that would bias it are rejected.
function _next_below!(state, count::Float64)
    count > 1073741824.0 && return __convert(Int, _next_below_large!(state, count))
    n = __convert(Int32, count)
    while true
        bits = _next_bits!(state, 1)
        remainder = __rem(bits, n)
        # Past the last whole multiple of `n` this sum wraps round.
        __add(__sub(bits, remainder), __sub(n, Int32(1))) >= Int32(0) && return __convert(Int, remainder)
    end
end

@noinline function _next_below_large!(state, count::Float64)
    dropped = __convert(Int32, __math("clz32", (count - 1) / 1073741824.0))
    while true
        high = dropped == Int32(32) ? 0.0 : __convert(Float64, _next_word!(state) >> dropped)
        candidate = high * 1073741824.0 + __convert(Float64, _next_bits!(state, 2))
        candidate < count && return candidate
    end
end

# Marsaglia and Tsang's ziggurat. `widths` has the half width of each of its 256 layers; see runtime/math/normal.ts.
function _next_normal!(state, widths)
    while true
        word = _next_word!(state)
        layer = __add(__convert(Int32, __and(word, 0x000000ff)), Int32(1))
        # The other 21 high bits and a whole signed word make a uniform number between -1 and 1.
        whole = __convert(Float64, __convert(Int32, _next_word!(state))) * 2097152.0 + __convert(Float64, __shr(word, 11))
        x = whole * 2.220446049250313e-16 * _layer_width(widths, layer)
        abs(x) < _layer_width(widths, __add(layer, Int32(1))) && return x
        x = _normal_at_edge!(state, widths, layer, x)
        isnan(x) || return x
    end
end

_layer_width(widths, layer) = __load(widths, __convert(Int, layer), 1)

# `Math`'s own functions, so that the last bits are the same on every back end.
_bell(x) = __math("exp", -0.5 * x * x)

# The candidate if it lies under the curve, and else NaN. In the lowest layer, a number from the tail.
@noinline function _normal_at_edge!(state, widths, layer, x)
    if layer > Int32(1)
        bottom = _bell(_layer_width(widths, layer))
        top = _bell(_layer_width(widths, __add(layer, Int32(1))))
        return bottom + _next_float!(state) * (top - bottom) < _bell(x) ? x : NaN
    end
    start = __load(widths, 2, 1)
    while true
        excess = -__math("log", 1 - _next_float!(state)) / start
        -2 * __math("log", 1 - _next_float!(state)) > excess * excess && return x < 0 ? -(start + excess) : start + excess
    end
end
