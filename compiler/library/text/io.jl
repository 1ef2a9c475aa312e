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

A stream in memory: an empty one to print to, or one that reads `text`.

```julia
julia> io = IOBuffer(); print(io, 1, "a"); String(take!(io))
"1a"
```
"""
struct IOBuffer <: _Stream
    handle::_JS
end

IOBuffer() = IOBuffer(__effect("openBuffer", _JS, "", true))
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
    open(f, path, mode = "r")

Opens a text file to read (`"r"`), write (`"w"`) or append to (`"a"`). With `f`, calls `f(io)` and then closes the file.
"""
open(path::String, mode::String = "r") = IOStream(__effect("openFile", _JS, __site(), path, mode))

function open(f::Function, path::String, mode::String = "r")
    io = open(path, mode)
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
    write(io_or_path, xs...)

Writes strings, characters or UTF-8 bytes, and returns the number of bytes. Files hold text only.
"""
function write(io::IO, xs...)
    text = string(map(_written, xs)...)
    _write(io, text)
    return ncodeunits(text)
end

write(path::String, xs...) = open(io -> write(io, xs...), path, "w")

_written(x::Union{String,Char,Symbol}) = _printed(x)
_written(bytes::AbstractVector{UInt8}) = String(bytes)
_written(byte::UInt8) = String([byte])
_written(x) = __compile_error("write takes text only: binary output is not supported", "use print to write a number")

"""
    take!(buffer)

Empties an `IOBuffer` and returns its bytes, which `String` turns into text.
"""
take!(io::IOBuffer) = codeunits(__effect("takeStream", String, io.handle))

"""
    read(io_or_path, String)

All the text that is left.
"""
read(io::_Stream, ::Type{String}) = __effect("readStream", String, __site(), io.handle, false)
read(path::String, ::Type{String}) = read(open(path), String)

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

"""
    readdlm(io_or_path, [delimiter], [T]; header = false, skipstart = 0, comments = false, comment_char = '#')

Reads a table as a matrix of `T`, by default `Float64`; fields are split at white space by default. With `header`,
returns the matrix and a row of the names. A ragged row, or a field that is not a `T`, is an error that names its line.

```julia
julia> readdlm(IOBuffer("1,2\\n3,4"), ',', Int)
2×2 Matrix{Int64}:
 1  2
 3  4
```
"""
function readdlm(source, options...; header = false, skipstart = 0, comments = false, comment_char = '#')
    delimiter, T = _table_options(options...)
    comment = comments ? string(comment_char) : ""
    table = __effect("readTable", _JS, __site(), read(source, String), delimiter, Int(skipstart), comment)
    rows = __from_js(Int64, __js_get(table, "rows"))
    columns = __from_js(Int64, __js_get(table, "columns"))
    if __static(header)
        return _table_rows(T, table, 2:rows, columns), _table_rows(String, table, 1:min(1, rows), columns)
    end
    return _table_rows(T, table, 1:rows, columns)
end

_table_options() = ("", Float64)
_table_options(T::Type) = ("", T)
_table_options(delimiter::Char, T::Type = Float64, eol::Char = '\n') = (string(delimiter), T)

_table_rows(T, table, rows, columns) = T[_table_cell(T, table, i, j) for i in rows, j in 1:columns]
_table_cell(::Type{String}, table, i, j) = __pure("tableText", String, table, i, j)
_table_cell(T, table, i, j) = __effect("tableNumber", Float64, __site(), table, i, j)

"""
    writedlm(io_or_path, rows, delimiter = '\\t')

Writes a matrix, or any collection of rows, one row a line.
"""
function writedlm(io::IO, rows, delimiter = '\t')
    for row in (rows isa AbstractMatrix ? eachrow(rows) : rows)
        cells = row isa Union{Number,String,Char,Symbol} ? (row,) : row
        println(io, join((_table_field(x, delimiter) for x in cells), delimiter))
    end
end

writedlm(path::String, rows, delimiter = '\t') = open(io -> writedlm(io, rows, delimiter), path, "w")

_table_field(x, delimiter) = _printed(x)

function _table_field(text::String, delimiter)
    plain = !(occursin(delimiter, text) || occursin('"', text) || occursin('\n', text))
    return plain ? text : string('"', replace(text, "\"" => "\"\""), '"')
end

struct _DevNull <: IO end

"""
    devnull

A stream that drops what is written to it.
"""
const devnull = _DevNull()

_write(::_DevNull, text) = nothing
