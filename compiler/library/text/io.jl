"""
    IO

The supertype of streams. An open file is an `IOStream`, and `eachline` gives an `EachLine`. `STDOUT` and `STDERR` are the
old spellings of `stdout` and `stderr`.
"""
abstract type IO end

struct _Console <: IO
    errors::Bool
end

# Text in the runtime: see runtime/text/streams.ts.
abstract type _Stream <: IO end

struct IOStream <: _Stream
    handle::_JS
end

"""
    IOBuffer()
    IOBuffer(text)
    IOBuffer([bytes]; read, write, append)

A stream in memory: an empty one to write to, or one that reads `text` or a copy of `bytes`.

```julia
julia> io = IOBuffer(); print(io, 1, "a"); String(take!(io))
"1a"
```
"""
struct IOBuffer <: _Stream
    handle::_JS
end

function IOBuffer(; read = true, write = true, append = nothing, sizehint = nothing)
    if append === nothing && read && write
        return IOBuffer(__effect("openBuffer", _JS, "", true))
    end
    return IOBuffer(UInt8[]; read = read, write = write, append = append === true)
end

function IOBuffer(bytes::AbstractVector{UInt8}; read = true, append = false, write = append, sizehint = nothing)
    return IOBuffer(__effect("openByteBuffer", _JS, read, write, append, Vector{UInt8}(bytes)))
end

IOBuffer(text::String) = IOBuffer(__effect("openBuffer", _JS, text, false))

"""
    stdout

The stream that `print` writes to by default.
"""
const stdout = _Console(false)

"""
    stderr

The stream for warnings.
"""
const stderr = _Console(true)
const STDOUT = _Console(false)
const STDERR = _Console(true)

_write(io::_Console, text) =
    io.errors ? __effect("hostWriteError", Nothing, text) : __effect("hostWrite", Nothing, text)
_write(io::_Stream, text) = __effect("writeStream", Nothing, __site(), io.handle, text)

_shown(io::_Console, style) = io.errors ? "stderr" : "stdout"
_shown(io::_Stream, style) = string(typeof(io), "(…)")

# Streams carry no display settings, so a `show` method that asks for one gets its default.
get(::IO, key, default) = default

"""
    open(path, mode = "r")
    open(path; read, write, create, truncate, append)
    open(f, path, ...)

Opens a file to read (`"r"`), to write anew (`"w"`) or to append to (`"a"`). With a `+`, as in `"r+"`, it can be both read
and written. Every mode serves text and bytes. With `f`, calls `f(io)` and then closes the file.
"""
open(path::String, mode::String; lock = true) = IOStream(__effect("openFile", _JS, __site(), path, mode))

function open(path::String; read = nothing, write = nothing, create = nothing, truncate = nothing, append = nothing, lock = true)
    starts_anew = write === true && read !== true && append !== true
    truncates = something(truncate, starts_anew)
    appends = something(append, false)
    writes = something(write, truncates || appends)
    creates = something(create, starts_anew || truncates || appends)
    reads = something(read, !writes)
    return IOStream(__effect("openFileFor", _JS, __site(), path, reads, writes, creates, truncates, appends))
end

function open(f::Function, path::String, mode...; options...)
    io = open(path, mode...; options...)
    try
        return f(io)
    finally
        close(io)
    end
end

"""
    close(io)

Saves what was written to a file, and ends its use.
"""
close(io::_Stream) = __effect("closeStream", Nothing, io.handle)

"""
    flush(io)

Saves what has been written to a file so far.
"""
flush(io::_Stream) = __effect("flushStream", Nothing, io.handle)
flush(::_Console) = nothing

"""
    isopen(io)

Whether the stream has not been closed.
"""
isopen(io::_Stream) = __effect("isStreamOpen", Bool, io.handle)

"""
    isreadable(io)
    iswritable(io)

Whether the stream is open for that.
"""
isreadable(io::_Stream) = __from_js(Bool, __js_get(io.handle, "readable"))
iswritable(io::_Stream) = __from_js(Bool, __js_get(io.handle, "writable"))
isreadable(::IO) = false
iswritable(::IO) = true

"""
    eof(io)

Whether everything has been read.
"""
eof(io::_Stream) = __effect("isStreamAtEnd", Bool, io.handle)

"""
    seekstart(io)

Goes back to read from the beginning.
"""
function seekstart(io::_Stream)
    __effect("rewindStream", Nothing, io.handle)
    return io
end

"""
    isfile(path)

Whether the file exists.
"""
isfile(path::String) = __effect("fileExists", Bool, __site(), path)

"""
    readchomp(io_or_path)

All the text that is left, without its last line ending.
"""
readchomp(source) = chomp(read(source, String))

"""
    readuntil(io_or_path, delimiter; keep = false)

The text up to the next `delimiter`, a character or a string, which is included if `keep` is true.

```julia
julia> readuntil(IOBuffer("key=value"), '=')
"key"
```
"""
function readuntil(io::_Stream, delimiter::Union{Char,String}; keep = false)
    mark = string(delimiter)
    text = __effect("readStreamUntil", String, __site(), io.handle, mark)
    return !keep && endswith(text, mark) ? chop(text; tail = length(mark)) : text
end

readuntil(path::String, delimiter; keep = false) = readuntil(open(path), delimiter; keep = keep)

"""
    countlines(io_or_path)

The number of lines that are left.
"""
countlines(source) = count(line -> true, eachline(source))

"""
    readline(io_or_path; keep = false)

The next line, without its ending unless `keep` is true.
"""
function readline(io::_Stream; keep = false)
    line = __effect("readStream", String, __site(), io.handle, true)
    return keep ? line : chomp(line)
end

readline(path::String; keep = false) = readline(open(path); keep = keep)

struct EachLine{S}
    stream::S
    keep::Bool
end

"""
    eachline(io_or_path; keep = false)

Iterates over the lines that are left.
"""
eachline(io::_Stream; keep = false) = EachLine(io, keep)
eachline(path::String; keep = false) = EachLine(open(path), keep)

iterate(lines::EachLine, state = 0) = eof(lines.stream) ? nothing : (readline(lines.stream; keep = lines.keep), 0)

"""
    readlines(io_or_path; keep = false)

The lines that are left, as a vector.

```julia
julia> readlines(IOBuffer("a\\nb\\n"))
2-element Vector{String}:
 "a"
 "b"
```
"""
readlines(source; keep = false) = collect(String, eachline(source; keep = keep))

struct _DevNull <: IO end

"""
    devnull

A stream that drops what is written to it.
"""
const devnull = _DevNull()

_write(::_DevNull, text) = nothing
