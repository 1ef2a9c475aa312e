# Values as one line of text. `_shown(x, style)` is the form that `show` and `repr` give, and `_printed(x)` the one that
# `print` and `string` give. A library type adds methods to these; a program's type adds them to `show` or `print`.

struct _Style
    compact::Bool  # six digits, and no spaces in complex numbers and pairs
    implied::Bool  # the type has been printed already, so `1.0f0` can be `1.0`
    limited::Bool  # long arrays lose their middle
    classic::Bool
end

const _PLAIN = _Style(false, false, false, false)
const _COMPACT = _Style(true, false, true, __is_classic())

_implying(style, implied) = _Style(style.compact, implied, style.limited, style.classic)

# Parts of a value go through here, so that the program's own `show` methods are used.
_shown_any(x, style) = __is_user_type(__typeof(x)) ? sprint(show, x) : _shown(x, style)

_shown(x::_Signed, style) = __pure("showInteger", String, x)
_shown(x::_Unsigned, style) = __concat("0x", __pure("showInBase", String, x, 16, 2 * _bytes(typeof(x))))
_shown(x::Float64, style) = __pure("showFloat64", String, x, style.compact)
_shown(x::Float32, style) = __pure("showFloat32", String, x, style.compact, style.implied)
_shown(x::Bool, style) = style.implied && __not(style.classic) ? (x ? "1" : "0") : (x ? "true" : "false")
_shown(x::String, style) = __pure("quoteText", String, x, "\"")
_shown(x::Char, style) = __pure("quoteText", String, _printed(x), "'")
_shown(x::Symbol, style) = __pure("showSymbol", String, _printed(x))
_shown(::Nothing, style) = "nothing"
_shown(T::Type, style) = __type_name(T)
_shown(items::_Lazy, style) = string(lstrip(__base_name(__typeof(items)), '_'), "(…)")
_shown(f::Function, style) = __function_name(f)
_shown(z::Complex{Bool}, style) = !z.re && z.im ? "im" : string("Complex(", z.re, ",", z.im, ")")

function _shown(z::Complex, style)
    inner = _implying(style, false)
    return __pure("showComplex", String, _shown_any(z.re, inner), _shown_any(z.im, inner), style.compact)
end

function _shown(pair::Pair, style)
    return string(_shown_side(pair.first, style), style.compact ? "=>" : " => ", _shown_side(pair.second, style))
end

_shown_side(x, style) = x isa Pair ? string("(", _shown(x, style), ")") : _shown_any(x, style)

_listed(texts::Tuple, comma) = __fold_tuple((list, text) -> _continued(list, comma, text), "", texts)
_continued(list, comma, text) = __eq(list, "") ? text : __concat(__concat(list, comma), text)

function _parenthesized(texts, style)
    closing = __eq(__tuple_length(texts), 1) ? ",)" : ")"
    return __concat(__concat("(", _listed(texts, style.classic ? "," : ", ")), closing)
end

_shown(t::Tuple, style) = _parenthesized(__map_tuple(x -> _shown_any(x, style), t), style)

function _shown(t::NamedTuple, style)
    names = __field_names(__typeof(t))
    __eq(__tuple_length(names), 0) && return "NamedTuple()"
    entries = __map_tuple((name, x) -> string(name, " = ", _shown_any(x, style)), names, __fields(t))
    return _parenthesized(entries, style)
end

@noinline function _shown(x::T, style)::String where {T}
    inner = _implying(style, false)
    fields() = _listed(__map_tuple(field -> _shown_any(field, inner), __fields(x)), ", ")
    return string(__type_name(T), "(", __is_mutable(T) ? _unless_circular(fields, x) : fields(), ")")
end

function _unless_circular(text, x::T) where {T}
    depth = __effect("enterValue", Int64, __box(T, x))
    depth > 0 && return string("#= circular reference @-", depth, " =#")
    try
        return text()
    finally
        __effect("leaveValue", Nothing)
    end
end

_printed(x) = __is_user_type(__typeof(x)) ? sprint(print, x) : _shown(x, _PLAIN)
_printed(x::String) = x
_printed(x::Char) = __pure("textFromCode", String, x.code)
_printed(x::Symbol) = x.name
_printed(x::Float32) = __pure("printFloat32", String, x)
_printed(x::_Integer) = __pure("showInteger", String, x)

"""
    string(xs...)
    string(n; base = 10, pad = 1)

The values printed one after another, or an integer's digits in a base.

```julia
julia> string("x = ", 1.5)
"x = 1.5"

julia> string(5; base = 2, pad = 4)
"0101"
```
"""
string(xs...) = __fold_tuple((text, x) -> __concat(text, _printed(x)), "", xs)

function string(n::Union{_Integer,BigInt}; base = nothing, pad = nothing)
    base isa Nothing && pad isa Nothing && return _printed(n)
    radix = base isa Nothing ? 10 : Int(base)
    __require(2 <= radix <= 36, "ArgumentError", "the base must be from 2 to 36, but is {}", radix)
    return __pure("showInBase", String, n, radix, pad isa Nothing ? 1 : Int(pad))
end

"""
    bitstring(x)

The bits of a number, the most significant first.

```julia
julia> bitstring(Int8(-2))
"11111110"
```
"""
function bitstring(x::T) where {T<:_Primitive}
    bits = T <: _Float ? __bitcast(T <: Float32 ? UInt32 : UInt64, x) : __convert(UInt64, x)
    return last(__pure("showInBase", String, bits, 2, 64), _bits(T))
end

"""
    repr(x)

The text that `show` prints for `x`.

```julia
julia> repr(Float32[1, 2.5])
"Float32[1.0, 2.5]"
```
"""
repr(x) = _shown_any(x, _PLAIN)
