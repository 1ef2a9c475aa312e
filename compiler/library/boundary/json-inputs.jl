# A JSON object whose keys are data reaches a script as a list of key-value pairs.
function _from_js(::Type{Dict{String,V}}, pairs::_JS, pools) where {V}
    d = Dict{String,V}()
    for k in 1:Int(__from_js(Float64, __js_get(pairs, "length")))
        key, value = _from_js(Tuple{String,V}, __js_get(pairs, k - 1), pools)
        d[key] = value
    end
    return d
end

# A JSON record in which a field may be `null` has no concrete type.
function _from_unknown(::Type{T}, value::_JS) where {T<:NamedTuple}
    NamedTuple <: T && __throw(__effect("juliaError", _JS, __site(), "TypeError", "a JavaScript value cannot be passed as NamedTuple"))
    return __construct(T, _fields_from_js(T, value, ()))
end
