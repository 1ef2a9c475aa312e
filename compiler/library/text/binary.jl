# Streams as bytes. Numbers are stored as on every machine that JavaScript runs on: the least significant byte first.

"""
    write(io_or_path, xs...)

Writes text as UTF-8, numbers as their bytes, and arrays element by element. Returns the number of bytes. To write a
number as text, use `print`.

```julia
julia> io = IOBuffer(); write(io, "a", Int16[1, 256]); take!(io) == [0x61, 1, 0, 0, 1]
true
```
"""
write(io::IO, xs...) = __fold_tuple((count, x) -> count + write(io, x), 0, xs)
write(io::IO, x) = _write_value(io, x)
write(path::String, xs...) = open(io -> write(io, xs...), path, "w")

function _write_value(io, x::Union{String,Char,Symbol})
    text = _printed(x)
    _write(io, text)
    return ncodeunits(text)
end

_write_value(io, x::_Primitive) = _write_value(io, [x])
_write_value(io, z::Complex) = write(io, z.re, z.im)
_write_value(io, q::Rational) = write(io, numerator(q), denominator(q))
_write_value(io, source::_Stream) = _write_value(io, read(source))

function _write_value(io, x)
    __compile_error(__concat("write has no bytes for a ", __type_name(__typeof(x))), "Use `print` for text, or write its parts.")
end

function _write_value(io::_Stream, x::T) where {T<:_Primitive}
    word = (count, bits) -> __effect("writeStreamWord", Nothing, __site(), io.handle, count, bits)
    if sizeof(T) == 8
        bits = reinterpret(UInt64, x)
        word(4, bits % UInt32)
        word(4, (bits >> 32) % UInt32)
    else
        word(sizeof(T), T <: Float32 ? reinterpret(UInt32, x) : x % UInt32)
    end
    return sizeof(T)
end

function _write_value(io, A::AbstractArray{T}) where {T}
    if _is_packed(T)
        data = A isa Array && !_is_narrow(T) ? A : _snapshot(_stored_type(T), A)
        _write_array(io, sizeof(data), data)
        return sizeof(data)
    end
    count = 0
    for x in A
        count += x isa Tuple ? write(io, x...) : write(io, x)
    end
    return count
end

# A narrow `Int64` is a double in memory, but a true integer in a file.
_stored_type(::Type{T}) where {T} = _true_bits(T)
_stored_type(::Type{Complex{T}}) where {T} = Complex{_true_bits(T)}

_write_array(io::_Stream, count, data) = __effect("writeStreamArray", Nothing, __site(), io.handle, count, data)
_write_array(io::_Console, count, data) = __effect("hostWriteArray", Nothing, __site(), io.errors, count, data)
_write_array(::_DevNull, count, data) = nothing

"""
    take!(buffer)

Empties an `IOBuffer` and returns its bytes, which `String` turns into text.
"""
function take!(io::IOBuffer)
    bytes = __alloc(UInt8, (_stream_size(io),))
    __effect("takeStreamBytes", Nothing, io.handle, bytes)
    return bytes
end

"""
    read(io_or_path, String)
    read(io_or_path, T)
    read(io_or_path, [n])

All the text that is left; or one number or character of type `T`; or the bytes that are left, `n` at most. Too few bytes
for a `T` are an `EOFError`.

```julia
julia> read(IOBuffer(UInt8[1, 2]), Int16)
513
```
"""
read(io::_Stream, ::Type{String}) = __effect("readStream", String, __site(), io.handle, false)
read(io::_Stream, ::Type{Char}) = first(__effect("readCharacter", String, __site(), io.handle))
read(io::_Stream, ::Type{Complex{T}}) where {T} = Complex(read(io, T), read(io, T))
read(io::_Stream, ::Type{Rational{T}}) where {T} = read(io, T) // read(io, T)
read(io::_Stream) = read(io, bytesavailable(io))
read(path::String, what...) = read(open(path), what...)

function read(io::_Stream, n::Integer; all = true)
    __require(n >= 0, "ArgumentError", "cannot read {} bytes", n)
    return read!(io, __alloc(UInt8, (Int(min(n, bytesavailable(io))),)))
end

function read(io::_Stream, ::Type{T}) where {T<:_Primitive}
    start = __effect("consumeStream", Int, __site(), io.handle, sizeof(T))
    word = __effect("streamWord", UInt32, io.handle, start, min(sizeof(T), 4))
    if sizeof(T) == 8
        high = __effect("streamWord", UInt32, io.handle, start + 4, 4)
        return reinterpret(T, UInt64(high) << 32 | UInt64(word))
    end
    return T <: Float32 ? reinterpret(Float32, word) : T <: Bool ? word != 0 : word % T
end

# The spelling of 2013.
read(io::_Stream, ::Type{T}, dims::Tuple) where {T} = read!(io, Array{T}(undef, dims))
read(io::_Stream, ::Type{T}, n::Integer, dims::Integer...) where {T} = read(io, T, (n, dims...))

"""
    read!(io_or_path, A)

Fills `A` from the bytes that `write` gave its elements, and returns it. Too few bytes are an `EOFError`.

```julia
julia> read!(IOBuffer(UInt8[1, 0, 2, 0]), zeros(Int16, 2))
2-element Vector{Int16}:
 1
 2
```
"""
function read!(io::_Stream, A::AbstractArray{T}) where {T}
    if A isa Array && _is_packed(T) && !_is_narrow(T) && !(T <: Bool)
        __effect("readStreamArray", Nothing, __site(), io.handle, sizeof(A), A)
    else
        for i in eachindex(A)
            A[i] = T <: Tuple ? __map_tuple(S -> read(io, S), __field_types(T)) : read(io, T)
        end
    end
    return A
end

read!(path::String, A) = read!(open(path), A)

"""
    readbytes!(io, bytes, n = length(bytes))

Reads up to `n` bytes into the start of `bytes`, which grows if it must, and returns how many there were.
"""
readbytes!(io::_Stream, bytes::AbstractVector{UInt8}) = length(_copy_to_start!(bytes, read(io, length(bytes))))

function readbytes!(io::_Stream, bytes::AbstractVector{UInt8}, n::Integer)
    piece = read(io, n)
    bytes isa Vector && length(piece) > length(bytes) && resize!(bytes, length(piece))
    return length(_copy_to_start!(bytes, piece))
end

function _copy_to_start!(bytes, piece)
    bytes[1:length(piece)] = piece
    return piece
end

"""
    peek(io, T = UInt8)

What `read(io, T)` would give, without moving on.
"""
function peek(io::_Stream, T::Type = UInt8)
    start = position(io)
    x = read(io, T)
    seek(io, start)
    return x
end

"""
    position(io)
    bytesavailable(io)

How many bytes come before the stream's place, and how many are left to read after it.
"""
position(io::_Stream) = __effect("streamPosition", Int, io.handle)
bytesavailable(io::_Stream) = __effect("streamBytesLeft", Int, __site(), io.handle)

"""
    seek(io, position)
    seekend(io)
    skip(io, offset)

Moves to a position in bytes, counted from 0; to the end; or on by `offset` bytes.
"""
function seek(io::_Stream, n::Integer)
    __effect("seekStream", Nothing, __site(), io.handle, Float64(n))
    return io
end

seekend(io::_Stream) = seek(io, _stream_size(io))
skip(io::_Stream, offset::Integer) = seek(io, position(io) + Int(offset))

"""
    truncate(io, n)

Cuts a stream to `n` bytes, or extends it with zeros.
"""
function truncate(io::_Stream, n::Integer)
    __effect("truncateStream", Nothing, __site(), io.handle, Float64(n))
    return io
end

"""
    filesize(io_or_path)

The number of bytes in a file, or 0 if there is no such file.
"""
filesize(io::IOStream) = _stream_size(io)
filesize(path::String) = isfile(path) ? _stream_size(open(path)) : 0

_stream_size(io) = __effect("streamSize", Int, io.handle)

"""
    bswap(x)
    ntoh(x)
    hton(x)
    ltoh(x)
    htol(x)

The number with its bytes in the reverse order. `ntoh` and `hton` do that to convert from and to a big-endian format.
`ltoh` and `htol`, for a little-endian one, change nothing.

```julia
julia> bswap(0x1234)
0x3412
```
"""
function bswap(x::T) where {T<:_Primitive}
    if sizeof(T) == 8
        bits = reinterpret(UInt64, x)
        return reinterpret(T, UInt64(bswap(bits % UInt32)) << 32 | UInt64(bswap((bits >> 32) % UInt32)))
    elseif sizeof(T) == 1
        return x
    end
    word = T <: Float32 ? reinterpret(UInt32, x) : x % UInt32
    reversed = word << 24 | (word & 0x0000ff00) << 8 | (word >> 8) & 0x0000ff00 | word >> 24
    return T <: Float32 ? reinterpret(Float32, reversed) : (reversed >> (32 - 8 * sizeof(T))) % T
end

bswap(z::Complex) = Complex(bswap(z.re), bswap(z.im))
ntoh(x) = bswap(x)
hton(x) = bswap(x)
ltoh(x) = x
htol(x) = x
