# Types as values, identity, the comparisons that every type inherits, and functions of functions.

"""
    typeof(x)

The concrete type of `x`.

```julia
julia> typeof(1 / 2)
Float64
```
"""
typeof(x) = __typeof(x)

"""
    x isa T

Whether `x` is of type `T`.
"""
isa(x, T) = __isa(x, T)

"""
    S <: T

Whether `S` is a subtype of `T`.
"""
(<:)(S, T) = __subtype(S, T)

"""
    T >: S

`S <: T`.
"""
(>:)(S, T) = __subtype(T, S)

"""
    typejoin(S, T)

The closest common supertype.
"""
typejoin(S::Type, T::Type) = __typejoin(S, T)

"""
    isconcretetype(T)

Whether a value can have exactly the type `T`.
"""
isconcretetype(T::Type) = __is_concrete(T)

"""
    nameof(f)

The name of a function or a type, as a symbol.
"""
nameof(f::Function) = Symbol(__function_name(f))
nameof(T::Type) = Symbol(__base_name(T))

"""
    ismutable(x)

Whether `x` can be modified in place.
"""
ismutable(x) = __is_mutable(__typeof(x))

"""
    typeassert(x, T)
    x::T

`x` if it is of type `T`, otherwise a `TypeError`.
"""
typeassert(x, T) = __isa(x, T) ? x : _type_error(x, T)

_type_error(x, T) =
    __require(false, "TypeError", "in typeassert, expected {}, got a value of type {}", __type_name(T), __type_name(__typeof(x)))

"""
    a === b

Whether no program could tell `a` from `b`: one mutable object, or immutable values of one type with the same bits.
"""
(===)(a, b) = __is_user_type(__typeof(a)) && _may_nest(__typeof(a)) ? _same_fields(a, b) : __same(a, b)

# An immutable value that can hold another of its type keeps it in a box, whose identity must not count.
function _may_nest(T)
    __is_concrete(T) || return true
    (__is_mutable(T) || __not(__is_user_type(T) || __subtype(T, Union{Tuple,NamedTuple}))) && return false
    return __fold_tuple((found, F) -> found || _may_nest(F), false, __field_types(T))
end

_same_fields(a, b) = __same(__typeof(a), __typeof(b)) && _all_same(__fields(a), __fields(b))

@noinline _all_same(xs, ys)::Bool =
    __fold_tuple((same, (x, y)) -> same && _same_part(x, y), true, __map_tuple(tuple, xs, ys))

_same_part(x, y) = __isa(x, Union{Tuple,NamedTuple}) ? _same_fields(x, y) : x === y

"""
    a !== b

The opposite of `a === b`.
"""
(!==)(a, b) = __not(a === b)

"""
    a == b

Equality of values. Numbers of different types are compared exactly, and `NaN` equals nothing. `==(b)` is the
function `a -> a == b`; the other comparisons have the same short form.

```julia
julia> 1 == 1.0
true
```
"""
==(a, b) = a === b

"""
    a != b

The opposite of `a == b`. Also written `≠`.
"""
!=(a, b) = !(a == b)

"""
    a < b

Whether `a` is less than `b`. `>`, `<=` and `>=` follow from it, and it follows from `isless` where a type defines only that.
"""
<(a, b) = isless(a, b)
<=(a, b) = (a < b) | (a == b)
>(a, b) = b < a
>=(a, b) = b <= a

"""
    isequal(a, b)

Like `==`, except that `NaN` equals itself and `-0.0` differs from `0.0`.
"""
isequal(a, b) = a == b

"""
    cmp(a, b)

-1, 0 or 1 as `a` sorts before, with or after `b`.
"""
cmp(a, b) = isless(a, b) ? -1 : isless(b, a) ? 1 : 0

==(b) = a -> a == b
!=(b) = a -> a != b
<(b) = a -> a < b
<=(b) = a -> a <= b
>(b) = a -> a > b
>=(b) = a -> a >= b
isequal(b) = a -> isequal(a, b)

"""
    !x

Logical not. For a function `f`, `!f` is the function that negates its result.
"""
!(x::Bool) = __not(x)
!(f::Function) = (args...) -> !f(args...)

"""
    identity(x)

`x` itself.
"""
identity(x) = x

"""
    ifelse(condition, a, b)

`a` or `b`. Unlike `condition ? a : b` it evaluates both, and so needs no branch.
"""
ifelse(condition::Bool, a, b) = __select(condition, a, b)

"""
    isnothing(x)

Whether `x` is `nothing`.
"""
isnothing(x) = __isa(x, Nothing)

"""
    something(xs...)

The first argument that is not `nothing`.

```julia
julia> something(nothing, 2, 3)
2
```
"""
something(x, rest...) = x
something(::Nothing, rest...) = something(rest...)
something() = __require(false, "ArgumentError", "every argument of something is nothing")

"""
    x |> f

`f(x)`.
"""
|>(x, f) = f(x)

"""
    f ∘ g

The function that applies `g`, then `f`.

```julia
julia> (sqrt ∘ abs)(-4)
2.0
```
"""
∘(f, g) = (args...) -> f(g(args...))

"""
    Val(c)

The constant `c` as a type, `Val{c}()`, so that methods can dispatch on it.
"""
Val(c) = Val{__static(c)}()
Val{C}() where {C} = __construct(Val{C}, ())

"""
    Symbol(parts...)
    :name

A name as a value.
"""
struct Symbol
    name::String
    Symbol(name::String) = new(name)
end

Symbol(parts...) = Symbol(string(parts...))
==(a::Symbol, b::Symbol) = __eq(a.name, b.name)
isless(a::Symbol, b::Symbol) = isless(a.name, b.name)

"""
    Pair(first, second)
    first => second

Two values, as a `Dict` holds them. A pair destructures like a tuple.
"""
struct Pair{A,B}
    first::A
    second::B
end

# A pair is read and compared as the tuple of its two sides.
_sides(pair::Pair) = __fields(pair)

first(pair::Pair) = _sides(pair)[1]
last(pair::Pair) = _sides(pair)[2]
length(pair::Pair) = length(_sides(pair))
getindex(pair::Pair, i::Integer) = _sides(pair)[i]
iterate(pair::Pair, state...) = iterate(_sides(pair), state...)
reverse(pair::Pair) = Pair(reverse(_sides(pair))...)
_destructure(pair::Pair, k) = __tuple_get(_sides(pair), __static(k))
==(a::Pair, b::Pair) = _sides(a) == _sides(b)
isequal(a::Pair, b::Pair) = isequal(_sides(a), _sides(b))
isless(a::Pair, b::Pair) = isless(_sides(a), _sides(b))
convert(::Type{Pair{K,V}}, pair::Pair) where {K,V} = Pair{K,V}(_sides(pair)...)
promote_rule(::Type{Pair{K,V}}, ::Type{Pair{L,W}}) where {K,V,L,W} = Pair{promote_type(K, L),promote_type(V, W)}
