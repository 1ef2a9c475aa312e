# `[f(x, y) for x in a, y in b]`. The result has the dimensions of `a`, then those of `b`.

function _comprehension(f, sources...)
    element, dims = _comprehension_parts(f, __map_tuple(_as_array, sources))
    return __generate(element, dims)
end
_comprehension(f, source) = source isa AbstractArray ? map(f, source) : collect(Generator(f, source))

function _typed_comprehension(::Type{T}, f, sources...) where {T}
    element, dims = _comprehension_parts(f, __map_tuple(_as_array, sources))
    return __generate(element, T, dims)
end
_typed_comprehension(::Type{T}, f, source) where {T} =
    source isa AbstractArray ? _generate_like(f, T, source) : collect(T, Generator(f, source))

_as_array(items) = items isa AbstractArray ? items : collect(items)

function _comprehension_parts(f, arrays::Tuple)
    if arrays isa Tuple{Vararg{AbstractVector}}
        return ((I...) -> f(__map_tuple(_at, arrays, I)...)), _selected_size(arrays)
    else
        return ((I...) -> f(_pick(I, arrays...)...)), _selected_size(arrays)
    end
end

_pick(I::Tuple) = ()
_pick(I::Tuple, A::AbstractArray{T,N}, rest...) where {T,N} =
    (_at(A, _take(I, Val{N}())...), _pick(_drop(I, Val{N}()), rest...)...)
