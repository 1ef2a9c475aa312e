# A string is a JavaScript string. Programs index it by UTF-8 bytes, as in Julia; the code here mostly walks it by
# UTF-16 units, counted from 0.

const _Text = Union{String,Char}

_unit_count(text) = __pure("unitCount", Int64, text)
_char_at(text, unit) = Char(__pure("codeAtUnit", UInt32, text, unit))
_unit_count(c::Char) = Int(c) > 65535 ? 2 : 1
_units(text, start, stop) = __pure("unitSlice", String, text, start, stop)

String(text::String) = text
String(name::Symbol) = _printed(name)
String(characters::AbstractVector{Char}) = join(characters)

function String(bytes::AbstractVector{UInt8})
    data = Vector{UInt8}(bytes)
    return __effect("decodeBytes", String, __site(), data)
end

"""
    codeunits(text)

A copy of the UTF-8 bytes of a string.
"""
function codeunits(text::String)
    bytes = __alloc(UInt8, (ncodeunits(text),))
    __effect("encodeBytes", Nothing, text, bytes)
    return bytes
end

Array{UInt8,1}(text::String) = codeunits(text)

"""
    ncodeunits(text)

The number of UTF-8 bytes in a string. `length` counts its characters.
"""
ncodeunits(text::String) = __pure("byteCount", Int64, text)

"""
    textwidth(text)

The number of columns that the text takes in a terminal.
"""
textwidth(text::_Text) = __pure("textWidth", Int64, _printed(text))

sizeof(text::String) = ncodeunits(text)
length(text::String) = __pure("characterCount", Int64, text)
isempty(text::String) = __eq(text, "")
eltype(::Type{String}) = Char
eltype(::String) = Char
firstindex(::String) = 1
lastindex(text::String) = prevind(text, ncodeunits(text) + 1)
eachindex(text::String) = Int64[i for i in 1:ncodeunits(text) if __pure("isCharacterStart", Bool, text, i)]
keys(text::String) = eachindex(text)

"""
    nextind(text, i)

The index of the character after the one at `i`.
"""
nextind(text::String, i::Integer) = __pure("stepIndex", Int64, text, Int(i), 1)

"""
    prevind(text, i)

The index of the character before the one at `i`.
"""
prevind(text::String, i::Integer) = __pure("stepIndex", Int64, text, Int(i), -1)

function iterate(text::String, unit = 0)
    unit < _unit_count(text) || return nothing
    c = _char_at(text, unit)
    return (c, unit + _unit_count(c))
end

getindex(text::String, i::Integer) = Char(__effect("codeAtIndex", UInt32, __site(), text, Int(i)))
getindex(text::String, r::AbstractUnitRange{<:Union{Signed,Unsigned}}) =
    __effect("sliceText", String, __site(), text, Int(first(r)), Int(last(r)))
getindex(text::String, indices::AbstractVector) = join(text[_scalar_index(i)] for i in indices)
getindex(text::String, ::Colon) = text

first(text::String) = text[1]
last(text::String) = text[lastindex(text)]
first(text::String, n::Integer) = __pure("sliceCharacters", String, text, 0, Int(_item_count(n)))
last(text::String, n::Integer) = __pure("sliceCharacters", String, text, length(text) - Int(_item_count(n)), length(text))

==(a::String, b::String) = __eq(a, b)
isless(a::String, b::String) = __pure("textPrecedes", Bool, a, b)
*(a::_Text, b::_Text) = __concat(_printed(a), _printed(b))
^(text::_Text, n::Integer) = repeat(text, n)
one(::Type{String}) = ""
repeat(text::_Text, n::Integer) = __effect("repeatText", String, __site(), _printed(text), Int(n))
reverse(text::String) = __pure("reverseText", String, text)
map(f, text::String) = join(f(c) for c in text)
filter(f, text::String) = join(c for c in text if f(c))

"""
    uppercase(text)

The string or character in capitals.
"""
uppercase(text::String) = __pure("changeCase", String, text, true)
uppercase(c::Char) = _char_at(uppercase(_printed(c)), 0)

"""
    lowercase(text)

The string or character in small letters.
"""
lowercase(text::String) = __pure("changeCase", String, text, false)
lowercase(c::Char) = _char_at(lowercase(_printed(c)), 0)

"""
    uppercasefirst(text)

The string with its first character as a capital.
"""
uppercasefirst(text::String) = uppercase(first(text, 1)) * chop(text; head = 1, tail = 0)

"""
    titlecase(text)

The string with a capital at the start of each word, and small letters elsewhere.
"""
titlecase(text::String) = __pure("titleCase", String, text)

"""
    lpad(x, width, padding = ' ')

`x` printed, and filled on the left to `width` columns.

```julia
julia> lpad(7, 3, '0')
"007"
```
"""
lpad(x, width::Integer, padding::_Text = " ") =
    __pure("padText", String, _printed(x), Int(width), _printed(padding), true)

"""
    rpad(x, width, padding = ' ')

`x` printed, and filled on the right to `width` columns.
"""
rpad(x, width::Integer, padding::_Text = " ") =
    __pure("padText", String, _printed(x), Int(width), _printed(padding), false)

"""
    chomp(text)

The string without one final line ending.
"""
chomp(text::String) = __pure("chompText", String, text)

"""
    chop(text; head = 0, tail = 1)

The string without its first `head` and last `tail` characters.
"""
chop(text::String; head = 0, tail = 1) = __pure("sliceCharacters", String, text, Int(head), length(text) - Int(tail))

_matches(f::Function, c) = f(c)
_matches(wanted::Char, c) = c == wanted
_matches(wanted, c) = c in wanted

"""
    strip(text, [characters])
    strip(f, text)

The string without white space at either end; or without the given characters, or those for which `f` is true.

```julia
julia> strip("  a b ")
"a b"
```
"""
strip(text::String, unwanted = isspace) = lstrip(rstrip(text, unwanted), unwanted)
strip(f::Function, text::String) = strip(text, f)

"""
    lstrip(text, [characters])

Like `strip`, at the start only.
"""
function lstrip(text::String, unwanted = isspace)
    start = 0
    for c in text
        _matches(unwanted, c) || break
        start += _unit_count(c)
    end
    return _units(text, start, _unit_count(text))
end

lstrip(f::Function, text::String) = lstrip(text, f)

"""
    rstrip(text, [characters])

Like `strip`, at the end only.
"""
function rstrip(text::String, unwanted = isspace)
    stop = 0
    unit = 0
    for c in text
        unit += _unit_count(c)
        _matches(unwanted, c) || (stop = unit)
    end
    return _units(text, 0, stop)
end

rstrip(f::Function, text::String) = rstrip(text, f)

"""
    startswith(text, prefix)

Whether the string begins with a string or character.
"""
startswith(text::String, prefix::_Text) = __pure("textStartsWith", Bool, text, _printed(prefix))
startswith(prefix) = text -> startswith(text, prefix)

"""
    endswith(text, suffix)

Whether the string ends with a string or character.
"""
endswith(text::String, suffix::_Text) = __pure("textEndsWith", Bool, text, _printed(suffix))
endswith(suffix) = text -> endswith(text, suffix)

"""
    occursin(part, text)

Whether a string or character is somewhere in `text`.
"""
occursin(part::_Text, text::String) = __pure("textIncludes", Bool, text, _printed(part))

"""
    contains(text, part)

`occursin` with the arguments the other way round.
"""
contains(text::String, part) = occursin(part, text)

in(c::Char, text::String) = occursin(c, text)
in(::String, ::String) = __compile_error("`in` does not look for one string in another", "use occursin(part, text)")

# How many units the pattern matches at `unit`; -1 where it does not.
_match_length(part::String, text, unit) = __pure("textHasAt", Bool, text, part, unit) ? _unit_count(part) : -1

function _match_length(pattern, text, unit)
    c = _char_at(text, unit)
    return _matches(pattern, c) ? _unit_count(c) : -1
end

count(part::_Text, text::String) = length(split(text, part)) - 1

"""
    split(text, [separator]; limit = 0, keepempty)

The pieces between separators: a string, a character, several characters or a function. By default, the words.

```julia
julia> split("a,b,,c", ',')
4-element Vector{String}:
 "a"
 "b"
 ""
 "c"
```
"""
split(text::String; limit = 0, keepempty = false) = split(text, isspace; limit = limit, keepempty = keepempty)

@noinline function split(text::String, separator; limit = 0, keepempty = true)
    pieces = __alloc(String, (_unit_count(text) + 1,))
    count = 0
    start = 0
    unit = 0
    while unit < _unit_count(text) && count != limit - 1
        matched = _match_length(separator, text, unit)
        if matched > 0 || (matched == 0 && unit > start)
            (keepempty || unit > start) && (pieces[count += 1] = _units(text, start, unit))
            start = unit + matched
        end
        unit += matched > 0 ? matched : _unit_count(_char_at(text, unit))
    end
    (keepempty || start < _unit_count(text)) && (pieces[count += 1] = _units(text, start, _unit_count(text)))
    return _with_capacity(pieces, count, count)
end

"""
    replace(text, old => new...; count)
    replace(A, old => new...)

A copy of a string with each match of `old` replaced, or of an array with each element equal to `old` replaced. In a
string, `new` may be a function of the match.

```julia
julia> replace("banana", "an" => "o", 'b' => 'B')
"Booa"
```
"""
@noinline function replace(text::String, rules::Pair...; count = -1)
    result = ""
    unit = 0
    left = Int(count)
    while unit < _unit_count(text) && left != 0
        matched, new = _apply_first(rules, text, unit)
        next = unit + (matched > 0 ? matched : _unit_count(_char_at(text, unit)))
        result *= matched > 0 ? new : _units(text, unit, next)
        matched > 0 && (left -= 1)
        unit = next
    end
    return result * _units(text, unit, _unit_count(text))
end

_apply_first(rules, text, unit) =
    __fold_tuple((found, rule) -> found[1] > 0 ? found : _apply_rule(rule, text, unit), (0, ""), rules)

function _apply_rule(rule, text, unit)
    old, new = rule.first, rule.second
    matched = _match_length(old, text, unit)
    __require(matched != 0, "ArgumentError", "cannot replace the empty string")
    matched < 0 && return (0, "")
    new isa Function || return (matched, _printed(new))
    return (matched, _printed(new(old isa String ? old : _char_at(text, unit))))
end

"""
    eachsplit(text, [delimiter]; options...)

The same as `split`.
"""
eachsplit(args...; options...) = split(args...; options...)
