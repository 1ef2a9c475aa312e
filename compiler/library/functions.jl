# Functions that make or inspect other functions.

"""
    DataType

Another name for `Type`, the type of types.
"""
const DataType = Type

"""
    applicable(f, args...)

Whether `f` has a method for these arguments.
"""
applicable(f, args...) = __applicable(f, args...)

"""
    Fix1(f, x)
    Fix2(f, x)

`f` with its first or its second argument fixed at `x`.

```julia
julia> Base.Fix2(-, 1)(3)
2
```
"""
Fix1(f, x) = y -> f(x, y)
Fix2(f, x) = y -> f(y, x)

"""
    Returns(value)

The function that returns `value`, whatever its arguments.
"""
Returns(value) = (args...; options...) -> value

"""
    splat(f)

The function `args -> f(args...)`.
"""
splat(f) = args -> f(args...)
