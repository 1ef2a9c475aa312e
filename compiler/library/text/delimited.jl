# Tables of text. runtime/text/delimited.ts cuts them into fields.

"""
    readdlm(io_or_path, [delimiter], [T], [eol]; header = false, skipstart = 0, quotes = true, comments = false, comment_char = '#')

Reads a table as a matrix of `T`, by default `Float64`; fields are split at white space by default. With `header`,
returns the matrix and a row of the names. A ragged row, or a field that is not a `T`, is an error that names its line.

```julia
julia> readdlm(IOBuffer("1,2\\n3,4"), ',', Int)
2×2 Matrix{Int64}:
 1  2
 3  4
```
"""
function readdlm(source, options...; header = false, skipstart = 0, quotes = true, comments = false, comment_char = '#')
    delimiter, T, eol = _table_options(options...)
    comment = comments ? string(comment_char) : ""
    table = __effect("readTable", _JS, __site(), read(source, String), delimiter, Int(skipstart), comment, quotes, eol)
    rows = __from_js(Int64, __js_get(table, "rows"))
    columns = __from_js(Int64, __js_get(table, "columns"))
    if __static(header)
        return _table_rows(T, table, 2:rows, columns), _table_rows(String, table, 1:min(1, rows), columns)
    end
    return _table_rows(T, table, 1:rows, columns)
end

_table_options(T::Type = Float64, eol::Char = '\n') = ("", T, string(eol))
_table_options(delimiter::Char, T::Type = Float64, eol::Char = '\n') = (string(delimiter), T, string(eol))
_table_options(delimiter::Char, eol::Char) = _table_options(delimiter, Float64, eol)

_table_rows(T, table, rows, columns) = T[_table_cell(T, table, i, j) for i in rows, j in 1:columns]
_table_cell(::Type{String}, table, i, j) = __pure("tableText", String, table, i, j)
_table_cell(::Type{Symbol}, table, i, j) = Symbol(_table_cell(String, table, i, j))
_table_cell(::Type{T}, table, i, j) where {T} = __effect("tableNumber", Float64, __site(), table, i, j)

_refuse_cell(table, i, j, wanted) = __throw(__effect("tableError", _JS, __site(), table, i, j, wanted))

function _table_cell(::Type{Char}, table, i, j)
    text = _table_cell(String, table, i, j)
    length(text) == 1 || _refuse_cell(table, i, j, "one character")
    return first(text)
end

# The digits are read as an integer, since a `Float64` would round those past 2^53. Only `1.0` and `1e3` go by way of one.
function _table_cell(::Type{T}, table, i, j) where {T<:Integer}
    __is_concrete(T) || return _table_cell(Int, table, i, j)
    exact = tryparse(T, _table_cell(String, table, i, j))
    exact === nothing || return exact
    x = _table_cell(Float64, table, i, j)
    abs(x) < 2.0^53 || _refuse_cell(table, i, j, string("an exact ", T))
    return T(x)
end

function _table_cell(::Type{Rational{T}}, table, i, j) where {T}
    parts = split(_table_cell(String, table, i, j), "//")
    length(parts) == 2 || return Rational{T}(_table_cell(Float64, table, i, j))
    above, below = tryparse(T, parts[1]), tryparse(T, parts[2])
    (above === nothing || below === nothing) && _refuse_cell(table, i, j, "a fraction")
    return something(above) // something(below)
end

function _table_cell(::Type{Complex{T}}, table, i, j) where {T}
    part = which -> __effect("tableComplexPart", Float64, __site(), table, i, j, which)
    return Complex{T}(part(0), part(1))
end

"""
    writedlm(io_or_path, rows, delimiter = '\\t')

Writes a matrix, or any collection of rows, one row a line.
"""
function writedlm(io::IO, rows, delimiter = '\t')
    for row in (rows isa AbstractMatrix ? eachrow(rows) : rows)
        cells = row isa Union{Number,String,Char,Symbol} ? (row,) : row
        line = join((_table_field(x, delimiter) for x in cells), delimiter)
        # An empty line would be no row to the reader.
        println(io, strip(line) == "" && !isempty(cells) ? string("\"\"", line) : line)
    end
end

writedlm(path::String, rows, delimiter = '\t') = open(io -> writedlm(io, rows, delimiter), path, "w")

_table_field(x, delimiter) = _printed(x)
_table_field(x::Union{Char,Symbol}, delimiter) = _table_field(_printed(x), delimiter)

function _table_field(text::String, delimiter)
    plain = !(occursin(delimiter, text) || occursin('"', text) || occursin('\n', text) || occursin('\r', text))
    return plain ? text : string('"', replace(text, "\"" => "\"\""), '"')
end
