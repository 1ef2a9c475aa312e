"""
    AbstractChar

The supertype of `Char`.
"""
abstract type AbstractChar end

"""
    Char(code)

A Unicode character, written `'a'`. `Int(c)` is its code point, and adding an integer moves along the code points.

```julia
julia> ('a' + 2, 'z' - 'a')
('c', 25)
```
"""
struct Char <: AbstractChar
    code::UInt32
end

Char(c::Char) = c
(::Type{T})(c::Char) where {T<:Number} = T(c.code)
convert(::Type{T}, c::Char) where {T<:Number} = T(c.code)
convert(::Type{Char}, code::Integer) = Char(code)

"""
    codepoint(c)

The code point of a character, as a `UInt32`.
"""
codepoint(c::Char) = c.code

==(a::Char, b::Char) = __eq(a.code, b.code)
isless(a::Char, b::Char) = __lt(a.code, b.code)
+(c::Char, n::Integer) = Char(Int(c) + Int(n))
+(n::Integer, c::Char) = c + n
-(c::Char, n::Integer) = Char(Int(c) - Int(n))
-(a::Char, b::Char) = Int(a) - Int(b)
length(::Char) = 1

"""
    isdigit(c)

Whether the character is one of `0` to `9`.
"""
isdigit(c::Char) = '0' <= c <= '9'

"""
    isxdigit(c)

Whether the character is a hexadecimal digit.
"""
isxdigit(c::Char) = __pure("isInClass", Bool, c.code, "hex")

"""
    isletter(c)

Whether the character is a letter, in any script.
"""
isletter(c::Char) = __pure("isInClass", Bool, c.code, "letter")

"""
    isnumeric(c)

Whether the character stands for a number, in any script.
"""
isnumeric(c::Char) = __pure("isInClass", Bool, c.code, "number")

"""
    isspace(c)

Whether the character is white space.
"""
isspace(c::Char) = __pure("isInClass", Bool, c.code, "space")

"""
    ispunct(c)

Whether the character is punctuation.
"""
ispunct(c::Char) = __pure("isInClass", Bool, c.code, "punctuation")

"""
    isuppercase(c)

Whether the character is a capital letter.
"""
isuppercase(c::Char) = __pure("isInClass", Bool, c.code, "upper")

"""
    islowercase(c)

Whether the character is a small letter.
"""
islowercase(c::Char) = __pure("isInClass", Bool, c.code, "lower")

"""
    isascii(c_or_text)

Whether every code point is below 128.
"""
isascii(c::Char) = Int(c) < 128
isascii(text::String) = ncodeunits(text) == _unit_count(text)
