"""
    Exception

The supertype of errors. The library also raises `UndefVarError`, `UndefRefError`, `UndefKeywordError`,
`StringIndexError`, `SystemError`, `EOFError`, `StackOverflowError` and `OutOfMemoryError`.
"""
abstract type Exception end

# Holds a value of any type without adding that type to the program's own `Any`.
abstract type _Holder end

struct _Held{T} <: _Holder
    value::T
end

struct _NotHeld <: _Holder end

_held(holder::_Held) = holder.value
_held(::_NotHeld) = error("an error that the library raised keeps only its message, in the field msg")

"""
    ErrorException(msg)

What `error` throws.
"""
struct ErrorException <: Exception
    msg::String
end

"""
    ArgumentError(msg)

An argument is not valid.
"""
struct ArgumentError <: Exception
    msg::String
end

"""
    DimensionMismatch(msg)

The shapes of arrays do not fit together.
"""
struct DimensionMismatch <: Exception
    msg::String
end

"""
    AssertionError(msg)

What `@assert` throws.
"""
struct AssertionError <: Exception
    msg::String
end

"""
    OverflowError(msg)

A result is too large for its type.
"""
struct OverflowError <: Exception
    msg::String
end

"""
    BoundsError(A, i)

An index is outside an array.
"""
struct BoundsError <: Exception
    msg::String
end

"""
    InexactError(name, T, x)

The type `T` cannot hold `x` exactly.
"""
struct InexactError <: Exception
    msg::String
end

"""
    MethodError(f, args)

No method of `f` fits the arguments. Most such calls are refused when the program is compiled.
"""
struct MethodError <: Exception
    msg::String
end

"""
    DomainError(val, msg)

An argument is outside the domain of a function.
"""
struct DomainError <: Exception
    holder::_Holder
    val_text::String
    msg::String
end

"""
    KeyError(key)

A dictionary or set does not have the key.
"""
struct KeyError <: Exception
    holder::_Holder
    msg::String
end

"""
    SingularException(info)

A matrix has no inverse: pivot number `info` is zero.
"""
struct SingularException <: Exception
    info::Int64
end

"""
    PosDefException(info)

A matrix is not positive definite: its leading minor of order `info` is not positive.
"""
struct PosDefException <: Exception
    info::Int64
end

struct TypeError <: Exception
    msg::String
end

struct UndefVarError <: Exception
    msg::String
end

struct UndefKeywordError <: Exception
    msg::String
end

struct StringIndexError <: Exception
    msg::String
end

struct SystemError <: Exception
    msg::String
end

struct EOFError <: Exception
    msg::String
end

struct DivideError <: Exception end
struct UndefRefError <: Exception end
struct StackOverflowError <: Exception end
struct OutOfMemoryError <: Exception end

EOFError() = EOFError("read past the end of the stream")
AssertionError() = AssertionError("")
DimensionMismatch() = DimensionMismatch("")
BoundsError() = BoundsError("")
BoundsError(A, i) = BoundsError(string("attempt to access ", summary(A), " at index [", join(i, ", "), "]"))
InexactError(name, T, x) = InexactError(string(name, "(", T, ", ", repr(x), ")"))
MethodError(f, args) = MethodError(string("no method of ", f, " fits ", typeof(args)))
UndefVarError(name::Symbol) = UndefVarError(string(name, " is not defined"))
DomainError(val, msg = "") = DomainError(_Held(val), _printed(val), msg)
KeyError(key) = KeyError(_Held(key), _missing_key(key))

_missing_key(key) = string("key ", repr(key), " not found")

_property(e::DomainError, ::Val{:val}) = _held(e.holder)
_property(e::KeyError, ::Val{:key}) = _held(e.holder)

const _WithMessage = Union{
    ErrorException, ArgumentError, DimensionMismatch, AssertionError, OverflowError, BoundsError, InexactError,
    MethodError, KeyError, TypeError, UndefKeywordError, UndefVarError, StringIndexError, SystemError, EOFError,
}

# The message of the JavaScript error, whose name says the rest.
_message(e) = sprint(showerror, e)
_message(e::_WithMessage) = e.msg
_message(e::DomainError) = __eq(e.val_text, "") ? e.msg : string(e.msg, e.msg == "" ? "" : ": ", "got ", e.val_text)
_message(e::SingularException) = string("the matrix is singular: pivot ", e.info, " is zero")
_message(e::PosDefException) = string("the matrix is not positive definite (minor ", e.info, ")")
_message(::DivideError) = "integer division error"
_message(::UndefRefError) = "access to undefined reference"
_message(::StackOverflowError) = "the recursion is too deep"
_message(::OutOfMemoryError) = "out of memory"

_shown(e::DomainError, style) = string("DomainError(", e.val_text, e.val_text == "" ? "" : ", ", repr(e.msg), ")")
_shown(e::KeyError, style) = string("KeyError(", repr(e.msg), ")")

"""
    showerror(io, e)

Prints an exception as a sentence. A method for your own exception type also sets the message that JavaScript sees.

```julia
julia> sprint(showerror, ArgumentError("too small"))
"ArgumentError: too small"
```
"""
showerror(io, e) = show(io, e)
showerror(io, e::ErrorException) = print(io, e.msg)

function showerror(io, e::Exception)
    __is_user_type(__typeof(e)) ? show(io, e) : print(io, __base_name(__typeof(e)), ": ", _message(e))
end

function showerror(io, e::DomainError)
    print(io, "DomainError", e.val_text == "" ? ": " : string(" with ", e.val_text, ":\n"), e.msg)
end

# A declared type of its own, so that `catch` sees what is thrown and nothing else.
abstract type _AnyThrown end

struct _Thrown{T} <: _AnyThrown
    value::T
end

"""
    throw(e)

Throws any value. JavaScript sees an `Error` whose `name` is that of the value's type.
"""
function throw(e)
    name = __base_name(__typeof(e))
    __throw(__effect("thrownError", _JS, __site(), name, _message(e), __box(_AnyThrown, _Thrown(e))))
end

"""
    rethrow()

Throws the exception that was just caught again.
"""
function rethrow()
    __track_catches()
    __throw(__effect("handledError", _JS, __site()))
end
rethrow(e) = throw(e)

_leave_catch() = __effect("leaveCatch", Nothing)

"""
    error(parts...)

Throws an `ErrorException` whose message is the parts, printed one after another.
"""
error(parts...) = __throw(__effect("juliaError", _JS, __site(), "ErrorException", string(parts...)))

@noinline function _caught(raised::_JS)
    __effect("noteCaught", Bool, raised) && return __unbox(_AnyThrown, __js_get(raised, "thrown")).value
    name = __pure("errorName", String, raised)
    msg = __pure("errorDetail", String, raised)
    __eq(name, "ArgumentError") && return ArgumentError(msg)
    __eq(name, "AssertionError") && return AssertionError(msg)
    __eq(name, "BoundsError") && return BoundsError(msg)
    __eq(name, "DimensionMismatch") && return DimensionMismatch(msg)
    __eq(name, "DivideError") && return DivideError()
    __eq(name, "DomainError") && return DomainError(_NotHeld(), "", msg)
    __eq(name, "EOFError") && return EOFError(msg)
    __eq(name, "InexactError") && return InexactError(msg)
    __eq(name, "KeyError") && return KeyError(_NotHeld(), msg)
    __eq(name, "MethodError") && return MethodError(msg)
    __eq(name, "OutOfMemoryError") && return OutOfMemoryError()
    __eq(name, "OverflowError") && return OverflowError(msg)
    __eq(name, "PosDefException") && return PosDefException(__pure("errorInfo", Int64, msg))
    __eq(name, "SingularException") && return SingularException(__pure("errorInfo", Int64, msg))
    __eq(name, "StackOverflowError") && return StackOverflowError()
    __eq(name, "StringIndexError") && return StringIndexError(msg)
    __eq(name, "SystemError") && return SystemError(msg)
    __eq(name, "TypeError") && return TypeError(msg)
    __eq(name, "UndefKeywordError") && return UndefKeywordError(msg)
    __eq(name, "UndefRefError") && return UndefRefError()
    __eq(name, "UndefVarError") && return UndefVarError(msg)
    return ErrorException(msg)
end
