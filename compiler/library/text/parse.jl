"""
    tryparse(T, text; base)

The number of type `T` that the text spells, or `nothing`.

```julia
julia> (tryparse(Int, "12"), tryparse(Int, "1.5"))
(12, nothing)
```
"""
function tryparse(::Type{T}, text::String) where {T<:AbstractFloat}
    value = __pure("parseFloatText", _JS, text)
    return __pure("isParsed", Bool, value) ? T(__from_js(Float64, value)) : nothing
end

function tryparse(::Type{T}, text::_Text; base = 0) where {T<:Integer}
    value = _parse_integer(text, base)
    return __pure("isParsed", Bool, value) && _parsed_fits(T, value) ? _parsed_integer(T, value) : nothing
end

function tryparse(::Type{Bool}, text::String)
    word = strip(text)
    return word == "true" || word == "1" ? true : word == "false" || word == "0" ? false : nothing
end

function _parse_integer(text, base)
    __require(base == 0 || 2 <= base <= 36, "ArgumentError", "the base must be from 2 to 36, but is {}", base)
    return __pure("parseIntegerText", _JS, _printed(text), Int(base))
end

_parsed_fits(::Type{T}, value) where {T} = __pure("fitsInteger", Bool, value, 8 * sizeof(T), T <: Signed)

function _parsed_integer(::Type{T}, value) where {T}
    T <: UInt64 && return __from_js(UInt64, value)
    __is_wide(T) && return __from_js(_Wide, value)
    return __convert(T, __checked(__pure("parsedNumber", Int64, value)))
end

"""
    parse(T, text; base)

The number of type `T` that the text spells. Anything else is an `ArgumentError`.

```julia
julia> (parse(Float64, "2.5e3"), parse(Int, "ff"; base = 16))
(2500.0, 255)
```
"""
parse(::Type{T}, text::String) where {T<:AbstractFloat} = _parsed(T, tryparse(T, text), text)
parse(::Type{Bool}, text::String) = _parsed(Bool, tryparse(Bool, text), text)

function parse(::Type{T}, text::_Text; base = 0) where {T<:Integer}
    value = _parse_integer(text, base)
    is_integer = __pure("isParsed", Bool, value)
    __require(is_integer, "ArgumentError", "cannot parse \"{}\" as {}", _printed(text), __type_name(T))
    __require(_parsed_fits(T, value), "OverflowError", "\"{}\" does not fit in {}", _printed(text), __type_name(T))
    return _parsed_integer(T, value)
end

_parsed(T, value, text) = value
_parsed(T, ::Nothing, text) = throw(ArgumentError(string("cannot parse ", repr(text), " as ", T)))
