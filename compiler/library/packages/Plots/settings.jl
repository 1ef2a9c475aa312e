# Defaults, and the values that keywords take.

"""
    default(; keywords...)
    Plots.reset_defaults()

Sets keywords for the plots that are begun from now on. With none, it forgets those set before.
"""
default(; keywords...) = _plot_defaults(keywords, length(keywords) == 0)
reset_defaults() = default()

_plot_defaults(keywords, resets) = __effect("setPlotDefaults", Nothing, _plot_call("plot", (), keywords), resets)

"""
    gr()
    pyplot()
    pythonplot()
    plotly()
    plotlyjs()
    pgfplotsx()
    unicodeplots()
    inspectdr()
    gaston()
    theme(name)

There is one plotter, so choosing a back end or a theme only passes its keywords to `default`. A dark theme also
darkens the background.
"""
gr(; keywords...) = _plot_defaults(keywords, false)
pyplot(; keywords...) = _plot_defaults(keywords, false)
pythonplot(; keywords...) = _plot_defaults(keywords, false)
plotly(; keywords...) = _plot_defaults(keywords, false)
plotlyjs(; keywords...) = _plot_defaults(keywords, false)
pgfplotsx(; keywords...) = _plot_defaults(keywords, false)
unicodeplots(; keywords...) = _plot_defaults(keywords, false)
inspectdr(; keywords...) = _plot_defaults(keywords, false)
gaston(; keywords...) = _plot_defaults(keywords, false)

function theme(name::Symbol; keywords...)
    is_dark = name in (:dark, :juno, :solarized, :dracula, :lime, :orange, :gruvbox_dark, :rose_pine)
    return _plot_defaults((; background = is_dark ? "#2b2d33" : "white", keywords...), false)
end

"""
    backend()
    closeall()
    scalefontsizes([factor])
    resetfontsizes()

These are accepted, and do nothing.
"""
backend(chosen...) = nothing
closeall() = nothing
scalefontsizes(factor = 1) = nothing
resetfontsizes() = nothing

struct _PlotEnvironment end

"""
    ENV

Scripts write `ENV["GKSwstype"] = "100"` so that Plots opens no window. That is accepted. Nothing can be read from it.
"""
const ENV = _PlotEnvironment()

setindex!(environment::_PlotEnvironment, value, name::AbstractString) = environment

"""
    text(string, settings...; rotation)
    font(settings...)

A string for `annotate!`, with any of a size in points, a colour, `:left`, `:right`, `:top` and `:bottom`.
"""
text(args...; keywords...) = _plot_setting("text", args, keywords)
font(args...; keywords...) = _plot_setting("font", args, keywords)

"""
    stroke(width, color)
    arrow()
    grid(rows, columns; heights, widths)
    bbox(x, y, width, height)

Values for the keywords `line`, `marker`, `arrow`, `layout` and `inset`.
"""
stroke(args...; keywords...) = _plot_setting("stroke", args, keywords)
arrow(args...; keywords...) = _plot_setting("arrow", args, keywords)
grid(args...; keywords...) = _plot_setting("grid", args, keywords)
bbox(args...; keywords...) = _plot_setting("bbox", args, keywords)

"""
    Shape(x, y)
    Shape(points)

A polygon, which `plot` fills.
"""
Shape(args...; keywords...) = _plot_setting("Shape", args, keywords)

"""
    cgrad(colors; rev = false)
    palette(colors, [count])
    theme_palette(name)
    distinguishable_colors(count)

A gradient or a list of colours, from a name or a vector of colours. An integer index picks a colour, and a float from
0 to 1 blends one. With a count, `palette` gives a vector, as `distinguishable_colors` does.
"""
cgrad(args...; keywords...) = _plot_setting("cgrad", args, keywords)
palette(args...; keywords...) = _plot_setting("palette", args, keywords)
palette(colors, count::Integer; keywords...) = [_plot_setting("palette", (colors, count), keywords)[k] for k in 1:count]
theme_palette(name) = palette(:default)
distinguishable_colors(count::Integer) = palette(:turbo, count)

getindex(colors::_PlotSetting, k::Real) = _plot_setting(k isa Integer ? "pick" : "blend", (colors, k), (;))
get(colors::_PlotSetting, fraction::Real) = colors[Float64(fraction)]

# What `@layout` calls.
_plot_layout(name, args...) = _plot_setting(name, args, (;))

"""
    mm
    cm
    inch
    pt
    px

Units for the margins of a plot, as in `margin = 5mm`. Each is a number of millimetres. Margins are fitted to their
labels, so the value has no effect. Write `Plots.mm`, or add `using Plots.PlotMeasures` or `using Measures`.
"""
const mm = 1.0
const cm = 10.0
const inch = 25.4
const pt = 25.4 / 72
const px = 0.254
