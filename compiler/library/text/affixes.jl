# The ends of a string, and single code units.

"""
    chopprefix(text, prefix)
    chopsuffix(text, suffix)

The text without that start or end, if it has it.
"""
chopprefix(text::String, prefix::String) = startswith(text, prefix) ? _units(text, _unit_count(prefix), _unit_count(text)) : text
chopsuffix(text::String, suffix::String) = endswith(text, suffix) ? _units(text, 0, _unit_count(text) - _unit_count(suffix)) : text

"""
    lowercasefirst(text)

The text with its first character in lower case.
"""
lowercasefirst(text::String) = lowercase(first(text, 1)) * chop(text; head = 1, tail = 0)

"""
    rsplit(text, [separator]; limit = 0, keepempty)

As `split`, but from the end, so that a `limit` leaves the first piece whole.
"""
rsplit(text::String; limit = 0, keepempty = false) = rsplit(text, isspace; limit, keepempty)

function rsplit(text::String, separator; options...)
    pieces = split(reverse(text), separator isa String ? reverse(separator) : separator; options...)
    return reverse(map(reverse, pieces))
end

"""
    isvalid(text, i)
    thisind(text, i)
    codeunit(text, i)

Whether a character starts at byte `i`, where the character that holds that byte starts, and the byte itself.
"""
isvalid(text::String, i::Integer) = __pure("isCharacterStart", Bool, text, Int(i))

function thisind(text::String, i::Integer)
    __require(0 <= i <= ncodeunits(text) + 1, "BoundsError", "attempt to access a String of {} bytes at index {}", ncodeunits(text), i)
    return i == 0 || i > ncodeunits(text) ? Int(i) : prevind(text, i + 1)
end

function codeunit(text::String, i::Integer)
    start = thisind(text, i)
    c = text[start]
    return isascii(c) ? UInt8(c) : codeunits(string(c))[i-start+1]
end
