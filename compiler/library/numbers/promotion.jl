# Finding the type that two values have in common.

"""
    promote_type(types...)

The type that values of the given types take when they meet in arithmetic or in an array. Teach it a type of your own
with a method of `promote_rule(::Type{A}, ::Type{B})`, in either order.

```julia
julia> promote_type(Int, Float32)
Float32
```
"""
function promote_type(::Type{S}, ::Type{T}) where {S,T}
    if __subtype(S, _Primitive) && __subtype(T, _Primitive) && __is_concrete(S) && __is_concrete(T)
        return _common(S, T)
    elseif __subtype(S, Union{}) || __subtype(T, Union{})
        return __typejoin(S, T)
    elseif __is_user_type(S) && __same(S, T)
        # A rule for "my type and any Real" also fits two of my type, and is not meant for them.
        return S
    elseif __applicable(promote_rule, S, T)
        return promote_rule(S, T)
    elseif __applicable(promote_rule, T, S)
        return promote_rule(T, S)
    else
        return __typejoin(S, T)
    end
end
promote_type(T::Type) = T
promote_type(R::Type, S::Type, T::Type, rest::Type...) = promote_type(promote_type(R, S), T, rest...)

# `promote_type` for two primitive types.
function _common(::Type{S}, ::Type{T}) where {S,T}
    __same(S, T) && return __is_wide(S) ? S : T
    (__subtype(S, Float64) || __subtype(T, Bool)) && return S
    (__subtype(T, _Float) || __subtype(S, Bool)) && return T
    (__subtype(S, Float32) || __lt(_bytes(T), _bytes(S))) && return S
    return __lt(_bytes(S), _bytes(T)) || __subtype(T, Unsigned) ? T : S
end

"""
    promote(xs...)

The arguments converted to their common type.

```julia
julia> promote(1, 2.5)
(1.0, 2.5)
```
"""
function promote(a::A, b::B) where {A,B}
    T = promote_type(A, B)
    return (convert(T, a), convert(T, b))
end

function promote(xs...)
    T = promote_type(__map_tuple(typeof, xs)...)
    return __map_tuple(x -> convert(T, x), xs)
end

# `f` of two numbers that have no method of their own. Promotion must change a type, or this would never end.
function _promoted(f, a::A, b::B) where {A,B}
    x, y = promote(a, b)
    if __isa(x, A) && __isa(y, B)
        types = __concat(__concat(__type_name(A), " and "), __type_name(B))
        cause = __concat(__concat(__function_name(f), " is not defined for "), types)
        __compile_error(cause, "add a method for these types, or a promote_rule that leads to one")
    end
    return f(x, y)
end
