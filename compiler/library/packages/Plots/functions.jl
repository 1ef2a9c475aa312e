# Functions among a plot's arguments. The host cannot call them, so they are sampled here.

const _PlotFunctions = Union{Function,AbstractArray{<:Function}}

# The arguments, with each function replaced by its values. `target` is the plot that they are added to, or `false`.
_plot_data(args::Tuple, target, keywords) = _plot_sampled((target, keywords), args...)

_plot_sampled(context, args...) = args
_plot_sampled(context, x::AbstractArray, f::_PlotFunctions) = (x, _plot_map(f, x))
_plot_sampled(context, f::_PlotFunctions, x::AbstractArray{<:Real}) = (x, _plot_map(f, x))
_plot_sampled(context, x::AbstractArray, y::AbstractArray, f::Function) = (x, y, [f(a, b) for b in vec(y), a in vec(x)])
_plot_sampled(context, f::Function, g::Function, t::AbstractArray) = (map(f, t), map(g, t))
_plot_sampled(context, f::Function, g::Function, h::Function, t::AbstractArray) = (map(f, t), map(g, t), map(h, t))
_plot_sampled(context, f::Function, g::Function, a::Real, b::Real) = _plot_sampled(context, f, g, _plot_points(a, b, false))
_plot_sampled(context, f::_PlotFunctions, a::Real, b::Real) = _plot_sampled(context, f, _plot_points(a, b, _plot_is_log(context[2])))

# With no interval, a function spans the axis, and has a gap where it is not defined.
function _plot_sampled((target, keywords), f::_PlotFunctions)
    limits = get(keywords, :xlims, get(keywords, :xlim, nothing))
    is_log = _plot_is_log(keywords)
    if limits isa Union{Tuple{Real,Real},AbstractVector}
        x = _plot_points(limits[1], limits[2], is_log)
    else
        a, b = is_log ? (0.01, 100.0) : (-5.0, 5.0)
        x = target === false ? _plot_points(a, b, is_log) :
            _plot_points(_plot_limit(target, "x", 0, a), _plot_limit(target, "x", 1, b), is_log)
    end
    return (x, f isa Function ? _plot_where_defined(f, x) : [_plot_where_defined(g, x) for g in f])
end

function _plot_where_defined(f, x)
    return map(x) do t
        try
            Float64(f(t))
        catch problem
            problem isa DomainError || rethrow()
            NaN
        end
    end
end

_plot_map(f::Function, x) = map(f, x)
_plot_map(fs::AbstractArray, x) = [Float64[f(t) for t in x] for f in fs]

function _plot_is_log(keywords)
    scale = get(keywords, :xscale, get(keywords, :xaxis, get(keywords, :scale, nothing)))
    return scale isa Symbol && (startswith(scale.name, "log") || scale.name == "ln")
end

# More than one to a pixel at the default size. Both ends are exact, since a function may not be defined past them.
function _plot_points(a::Real, b::Real, is_log::Bool)
    n = 1000
    between(t) = is_log && a > 0 && b > 0 ? a * (b / a)^t : a + (b - a) * t
    return Float64[k == n ? Float64(b) : between(k / n) for k in 0:n]
end

_plot_limit(target, axis, side, otherwise) =
    __effect("plotLimit", Float64, __site(), _plot_value(target), axis, side, otherwise)
