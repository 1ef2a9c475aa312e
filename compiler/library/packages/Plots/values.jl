# A plot is a record of the calls made on it, which the host draws (runtime/plots/). This file turns the arguments of
# those calls into JavaScript values. What they mean is decided there, so a keyword costs nothing to compile.

"""
    Plots.Plot
    Plots.Subplot

What `plot` returns, and one panel of it. `p[2]` is the second panel, which the `!` functions take in place of `p`.
"""
struct Plot
    record::_JS
end

struct Subplot
    plot::Plot
    index::Int
    is_twin::Bool
end

_deepcopy(p::Plot, copies) = Plot(__effect("plotSnapshot", _JS, p.record))

getindex(p::Plot, index::Integer) = Subplot(p, index, false)

# The result of `cgrad`, `text` and their kind: the call itself, for the host to read.
struct _PlotSetting
    call::_JS
end

_plot_value(x::Real) = __js(Float64(x))
_plot_value(x::Union{Bool,String,Nothing}) = __js(x)
_plot_value(x::Char) = __js(string(x))
_plot_value(x::Symbol) = __js_object(("kind", "name"), (__js("symbol"), __js(x.name)))
_plot_value(t::Tuple) = __js_array(__map_tuple(_plot_value, t)...)
_plot_value(t::NamedTuple) = _plot_value(__fields(t))
_plot_value(z::Complex) = _plot_value((real(z), imag(z)))
_plot_value(p::Pair) = _plot_value((p.first, p.second))
_plot_value(f::Function) = _plot_setting("function", (), (;)).call
_plot_value(p::Plot) = p.record
_plot_value(setting::_PlotSetting) = setting.call
_plot_value(d::Dict) = _plot_value(sort!(collect(d); by = first))
_plot_value(x) = __applicable(iterate, x) ? _plot_value(collect(x)) : __js(string(x))

_plot_value(s::Subplot) = __js_object(("kind", "plot", "index", "isTwin"),
    (__js("panel"), s.plot.record, _plot_value(s.index), __js(s.is_twin)))

@noinline function _plot_value(A::AbstractArray{T})::_JS where {T}
    if T <: _Primitive && __is_concrete(T) && !(T <: Bool)
        return __effect("plotNumbers", _JS, __js(A isa Array ? A : collect(A)), size(A))
    else
        items = __js_array()
        k = 0
        for x in A
            __js_set(items, k, _plot_value(x))
            k += 1
        end
        return __effect("plotItems", _JS, items, size(A))
    end
end

function _plot_call(name, args, keywords)
    named = __js_object(__field_names(__typeof(keywords)), __map_tuple(_plot_value, __fields(keywords)))
    return __effect("plotCall", _JS, __site(), name, _plot_value(args), named)
end

_plot_setting(name, args, keywords) = _PlotSetting(_plot_call(name, args, keywords))

_shown(::Plot, style) = "Plot"
_display(p::Plot) = __effect("describePlot", String, p.record)
