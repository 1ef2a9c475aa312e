# Arrays as text, and the many-line form of a value that the REPL shows. The runtime does the layout: it asks for the
# elements that it will show, one linear index at a time.

_element_text(A, k, style) = _shown_any(A[k], style)
_element_text(A::Array, k, style) = __is_assigned(A, k) ? _shown_any(__load(A, k), style) : "#undef"

function _fill_grid(grid, A, style)
    while true
        k = __effect("nextCell", Int64, grid)
        __eq(k, 0) && return grid
        __effect("putCell", Nothing, grid, _element_text(A, k, style))
    end
end

# Whether a literal's elements alone say what their type is.
_is_evident(::Type) = false
_is_evident(::Type{T}) where {T<:Union{Float64,Int64,String,Char,Symbol,Nothing}} = __is_concrete(T)
_is_evident(::Type{Array{T,N}}) where {T,N} = _is_evident(T)

function _is_evident(::Type{T}) where {T<:Union{Tuple,NamedTuple,Pair}}
    return __is_concrete(T) && __fold_tuple((all, F) -> all && _is_evident(F), true, __field_types(T))
end

@noinline function _shown(A::AbstractArray{T,N}, style)::String where {T,N}
    empty = length(A) == 0
    N > 1 && empty && return _shown_empty(A)
    prefixed = !style.implied && (empty || !_is_evident(T))
    grid = __effect("openLineGrid", _JS, style.limited, size(A))
    inner = _implying(style, N > 0 && (prefixed || style.implied) && __is_concrete(T))
    text() = __effect("gridLine", String, _fill_grid(grid, A, inner), prefixed ? __type_name(T) : "")
    return A isa Array && !__is_concrete(T) ? _unless_circular(text, A) : text()
end

_shown_empty(A::AbstractArray{T,N}) where {T,N} =
    string(Array{T,N}, "(undef, ", _listed(map(string, size(A)), ", "), ")")

_dims_text(dims) = __pure("showDims", String, __is_classic(), dims)

_summary(A::AbstractArray) = string(_dims_text(size(A)), " ", __type_name(__typeof(A)))

function _summary(A::Array{T}) where {T}
    kind = __is_classic() ? __concat(__type_name(T), " Array") : __type_name(__typeof(A))
    return __concat(__concat(_dims_text(__size(A)), " "), kind)
end

"""
    summary(x)

The type of `x` in words, with the size if it is an array.

```julia
julia> summary(zeros(2, 3))
"2×3 Matrix{Float64}"
```
"""
summary(x) = __type_name(__typeof(x))
summary(A::AbstractArray) = _summary(A)

# `MIME"text/plain"`, with which a program's `show` method gives the many-line form.
struct _PlainText end

function _display(x)
    __is_user_type(__typeof(x)) || return _shown(x, _Style(false, false, true, __is_classic()))
    return __has_user_method(show, stdout, _PlainText(), x) ? sprint(show, _PlainText(), x) : sprint(show, x)
end

_display(x::Char) = __pure("describeCharacter", String, x.code)
_display(f::Function) = __concat(__function_name(f), " (generic function)")

@noinline function _display(A::AbstractArray{T,N})::String where {T,N}
    classic = __is_classic()
    dims = size(A)
    if __not(classic) && __eq(N, 1) && __eq(__tuple_get(dims, 1), 0) && A isa Array
        return __concat(__type_name(T), "[]")
    end
    # The classic transcripts end each header with a colon, except that of an Int64 matrix.
    colon = classic && __eq(N, 2) && A isa Union{Array,Adjoint,Transpose} && __subtype(T, Int64) ? "" : ":"
    style = _Style(classic || (__lt(1, N) && __lt(1, __tuple_get(dims, 2))), __is_concrete(T), true, classic)
    grid = _fill_grid(__effect("openScreenGrid", _JS, dims), A, style)
    return __effect("gridTable", String, grid, _summary(A), colon)
end

"""
    display(x)

Prints `x` as the REPL would: an array gets a header and aligned columns.
"""
display(x) = _write(stdout, __concat(_display(x), "\n"))

"""
    MIME("text/plain")

With this, or with the string itself, `show(io, mime, x)` prints what `display(x)` does.
"""
function MIME(name::String)
    __require(name == "text/plain", "ArgumentError", "the only MIME type is text/plain, not {}", name)
    return _PlainText()
end

show(io::IO, mime::String, x) = show(io, MIME(mime), x)
show(io::IO, ::_PlainText, x) = __is_user_type(__typeof(x)) && !(x isa AbstractArray) ? show(io, x) : _write(io, _display(x))
