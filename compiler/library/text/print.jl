"""
    print([io], xs...)

Prints the values one after another, strings and characters without quotes.
"""
print(xs...) = print(stdout, xs...)
print(io::IO, xs...) = _write(io, string(xs...))
print(io::IO, x) = __is_user_type(__typeof(x)) ? _show_only(io, x) : _write(io, _printed(x))

function _show_only(io, x)::Nothing
    show(io, x)
    return nothing
end

"""
    println([io], xs...)

Prints the values and then a newline.
"""
println(xs...) = println(stdout, xs...)
println(io::IO, xs...) = _write(io, __concat(string(xs...), "\n"))

"""
    printstyled([io], xs...; color, bold)

The same as `print`: the styles are ignored.
"""
printstyled(xs...; color = nothing, bold = false, italic = false, underline = false) = print(xs...)

"""
    show([io], x)

Prints `x` as it would be written in a program. Add a method `Base.show(io::IO, x::T)` to choose how your own type
prints everywhere.
"""
show(x) = _show_only(stdout, x)
show(io, x) = _write(io, _shown(x, _PLAIN))

"""
    sprint(f, args...)

What `f(io, args...)` prints, as a string.

```julia
julia> sprint(show, "a")
"\\"a\\""
```
"""
@noinline function sprint(f, args...)::String
    buffer = IOBuffer()
    f(buffer, args...)
    return __effect("takeStream", String, buffer.handle)
end

"""
    join([io], items, separator = "", last = separator)

The items printed with `separator` between them, and `last` before the final one.

```julia
julia> join(1:3, ", ", " and ")
"1, 2 and 3"
```
"""
function join(items, separator = "", last = separator)
    text = ""
    waiting = ""
    count = 0
    for item in items
        count += 1
        if count > 1
            text = count == 2 ? waiting : string(text, separator, waiting)
        end
        waiting = _printed(item)
    end
    return count > 1 ? string(text, last, waiting) : waiting
end

join(io::IO, items, separator = "", last = separator) = _write(io, join(items, separator, last))

_format_argument(x) = (__type_name(__typeof(x)), _printed(x))
_format_argument(x::Real) = ("Real", Float64(x), _printed(x))
_format_argument(x::_Primitive) = (__type_name(__typeof(x)), x)

_sprintf(format, xs...) = __effect("formatValues", String, __site(), format, __map_tuple(_format_argument, xs))
_printf(format::String, xs...) = _write(stdout, _sprintf(format, xs...))
_printf(io::IO, format::String, xs...) = _write(io, _sprintf(format, xs...))

function _show_expression(text, x)
    println(text, " = ", repr(x))
    return x
end

_log(level, parts...) = println(stderr, "[ ", level, ": ", parts...)
_report_time(seconds) = _printf("%10.6f seconds\n", seconds)

"""
    time()

The seconds since 1970, with a fraction.
"""
time() = __effect("hostTime", Float64)

"""
    time_ns()

The same clock as `time`, in nanoseconds, as a `UInt64`.
"""
time_ns() = __convert(UInt64, time() * 1.0e9)

"""
    ARGS

The program's command-line arguments, a `Vector{String}`.
"""
const ARGS = _strings(__effect("hostArguments", _JS))

function _strings(list::_JS)
    count = __from_js(Int64, __js_get(list, "length"))
    return __generate(i -> __from_js(String, __js_get(list, i - 1)), String, (count,))
end
