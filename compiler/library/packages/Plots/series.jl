# The functions that begin a plot or add to one. docs/plots.md has their keywords.

function _plot_begin(name, args, keywords)
    call = _plot_call(name, _plot_data(args, false, keywords), keywords)
    return _plot_shown_if_asked(Plot(__effect("beginPlot", _JS, call)), keywords)
end

function _plot_amend(name, args, keywords)
    has_target = __tuple_length(args) > 0 && args[1] isa Union{Plot,Subplot}
    target = has_target ? args[1] : nothing
    call = _plot_call(name, _plot_data(has_target ? _tail(args) : args, target, keywords), keywords)
    return _plot_shown_if_asked(Plot(__effect("amendPlot", _JS, _plot_value(target), call)), keywords)
end

function _plot_shown_if_asked(p::Plot, keywords)
    get(keywords, :show, false) === true && display(p)
    return p
end

# `plot(plots...)` takes any number of them.
_call_with_parts(::typeof(plot), parts; keywords...) = plot(_merged_parts(identity, parts)...; keywords...)

"""
    plot(y; keywords...)
    plot(x, y)
    plot(x, y, z)
    plot(f, a, b)
    plot(plots...; layout)
    plot!([p], x, y)

A line for a vector, for each column of a matrix, or for a function. Given plots, it arranges them in one figure.
Each function here has a form with `!`, which adds to the latest plot, or to the plot or subplot that is its first
argument.
"""
plot(args...; keywords...) = _plot_begin("plot", args, keywords)
plot!(args...; keywords...) = _plot_amend("plot", args, keywords)

"""
    scatter(x, y)
    scatter!(x, y)

A marker at each point.
"""
scatter(args...; keywords...) = _plot_begin("scatter", args, keywords)
scatter!(args...; keywords...) = _plot_amend("scatter", args, keywords)

"""
    bar([x], y)
    bar!([x], y)
    sticks([x], y)
    sticks!([x], y)

A bar, or a stem, from zero to each `y`. `x` may hold names.
"""
bar(args...; keywords...) = _plot_begin("bar", args, keywords)
bar!(args...; keywords...) = _plot_amend("bar", args, keywords)
sticks(args...; keywords...) = _plot_begin("sticks", args, keywords)
sticks!(args...; keywords...) = _plot_amend("sticks", args, keywords)

"""
    histogram(values; bins, normalize, weights)
    histogram!(values)
    stephist(values)
    stephist!(values)
    scatterhist(values)
    scatterhist!(values)
    histogram2d(x, y)
    histogram2d!(x, y)

Counts of the values in each bin: as bars, as an outline, as markers, or for points as coloured cells.
"""
histogram(args...; keywords...) = _plot_begin("histogram", args, keywords)
histogram!(args...; keywords...) = _plot_amend("histogram", args, keywords)
stephist(args...; keywords...) = _plot_begin("stephist", args, keywords)
stephist!(args...; keywords...) = _plot_amend("stephist", args, keywords)
scatterhist(args...; keywords...) = _plot_begin("scatterhist", args, keywords)
scatterhist!(args...; keywords...) = _plot_amend("scatterhist", args, keywords)
histogram2d(args...; keywords...) = _plot_begin("histogram2d", args, keywords)
histogram2d!(args...; keywords...) = _plot_amend("histogram2d", args, keywords)

"""
    heatmap([x, y], Z)
    heatmap!([x, y], Z)
    spy(Z)
    spy!(Z)

A coloured cell for each element of a matrix, which has a row for each `y`. `Z` may be a function of `x` and `y`.
`spy` shows the nonzeros, with row 1 at the top.
"""
heatmap(args...; keywords...) = _plot_begin("heatmap", args, keywords)
heatmap!(args...; keywords...) = _plot_amend("heatmap", args, keywords)
spy(args...; keywords...) = _plot_begin("spy", args, keywords)
spy!(args...; keywords...) = _plot_amend("spy", args, keywords)

"""
    contour([x, y], Z; levels)
    contour!([x, y], Z)
    contourf([x, y], Z)
    contourf!([x, y], Z)

The level curves of a matrix or a function. `contourf` fills the bands between them.
"""
contour(args...; keywords...) = _plot_begin("contour", args, keywords)
contour!(args...; keywords...) = _plot_amend("contour", args, keywords)
contourf(args...; keywords...) = _plot_begin("contourf", args, keywords)
contourf!(args...; keywords...) = _plot_amend("contourf", args, keywords)

"""
    surface([x, y], Z)
    surface!([x, y], Z)
    wireframe([x, y], Z)
    wireframe!([x, y], Z)
    plot3d(x, y, z)
    plot3d!(x, y, z)
    scatter3d(x, y, z)
    scatter3d!(x, y, z)

Three dimensions, seen from `camera = (azimuth, elevation)`.
"""
surface(args...; keywords...) = _plot_begin("surface", args, keywords)
surface!(args...; keywords...) = _plot_amend("surface", args, keywords)
wireframe(args...; keywords...) = _plot_begin("wireframe", args, keywords)
wireframe!(args...; keywords...) = _plot_amend("wireframe", args, keywords)
plot3d(args...; keywords...) = _plot_begin("plot3d", args, keywords)
plot3d!(args...; keywords...) = _plot_amend("plot3d", args, keywords)
scatter3d(args...; keywords...) = _plot_begin("scatter3d", args, keywords)
scatter3d!(args...; keywords...) = _plot_amend("scatter3d", args, keywords)

"""
    hline(ys)
    hline!(ys)
    vline(xs)
    vline!(xs)
    hspan(ys)
    hspan!(ys)
    vspan(xs)
    vspan!(xs)

Lines across the whole plot at these values, or bands between each pair of them.
"""
hline(args...; keywords...) = _plot_begin("hline", args, keywords)
hline!(args...; keywords...) = _plot_amend("hline", args, keywords)
vline(args...; keywords...) = _plot_begin("vline", args, keywords)
vline!(args...; keywords...) = _plot_amend("vline", args, keywords)
hspan(args...; keywords...) = _plot_begin("hspan", args, keywords)
hspan!(args...; keywords...) = _plot_amend("hspan", args, keywords)
vspan(args...; keywords...) = _plot_begin("vspan", args, keywords)
vspan!(args...; keywords...) = _plot_amend("vspan", args, keywords)

"""
    quiver(x, y; quiver = (u, v))
    quiver!(x, y; quiver = (u, v))

An arrow from each point.
"""
quiver(args...; keywords...) = _plot_begin("quiver", args, keywords)
quiver!(args...; keywords...) = _plot_amend("quiver", args, keywords)

"""
    pie([names], sizes)
    pie!([names], sizes)
    areaplot([x], Y)
    areaplot!([x], Y)

Parts of a whole: as wedges, or as the columns of `Y` stacked on each other.
"""
pie(args...; keywords...) = _plot_begin("pie", args, keywords)
pie!(args...; keywords...) = _plot_amend("pie", args, keywords)
areaplot(args...; keywords...) = _plot_begin("areaplot", args, keywords)
areaplot!(args...; keywords...) = _plot_amend("areaplot", args, keywords)

"""
    title!([p], text)
    xlabel!([p], text)
    ylabel!([p], text)
    zlabel!([p], text)

Sets a text of the latest plot, or of `p`.
"""
title!(args...; keywords...) = _plot_amend("title", args, keywords)
xlabel!(args...; keywords...) = _plot_amend("xlabel", args, keywords)
ylabel!(args...; keywords...) = _plot_amend("ylabel", args, keywords)
zlabel!(args...; keywords...) = _plot_amend("zlabel", args, keywords)

"""
    xlims!([p], low, high)
    ylims!([p], low, high)
    zlims!([p], low, high)
    xticks!([p], values, [labels])
    yticks!([p], values, [labels])
    zticks!([p], values, [labels])
    xaxis!([p], settings...)
    yaxis!([p], settings...)
    zaxis!([p], settings...)
    xflip!([p])
    yflip!([p])
    xgrid!([p], shown)
    ygrid!([p], shown)

Sets the keyword of the same name.
"""
xlims!(args...; keywords...) = _plot_amend("xlims", args, keywords)
ylims!(args...; keywords...) = _plot_amend("ylims", args, keywords)
zlims!(args...; keywords...) = _plot_amend("zlims", args, keywords)
xticks!(args...; keywords...) = _plot_amend("xticks", args, keywords)
yticks!(args...; keywords...) = _plot_amend("yticks", args, keywords)
zticks!(args...; keywords...) = _plot_amend("zticks", args, keywords)
xaxis!(args...; keywords...) = _plot_amend("xaxis", args, keywords)
yaxis!(args...; keywords...) = _plot_amend("yaxis", args, keywords)
zaxis!(args...; keywords...) = _plot_amend("zaxis", args, keywords)
xflip!(args...; keywords...) = _plot_amend("xflip", args, keywords)
yflip!(args...; keywords...) = _plot_amend("yflip", args, keywords)
xgrid!(args...; keywords...) = _plot_amend("xgrid", args, keywords)
ygrid!(args...; keywords...) = _plot_amend("ygrid", args, keywords)

"""
    annotate!([p], x, y, text)
    annotate!([p], [(x, y, text), …])

Writes a string, or a `text`, at a point.
"""
annotate!(args...; keywords...) = _plot_amend("annotate", args, keywords)

"""
    xlims([p])
    ylims([p])
    zlims([p])

The two ends of an axis, as it would be drawn. Without a plotter in the host they are 0 and 1.
"""
xlims(p = current()) = _plot_limits(p, "x")
ylims(p = current()) = _plot_limits(p, "y")
zlims(p = current()) = _plot_limits(p, "z")

_plot_limits(p, axis) = (_plot_limit(p, axis, 0, 0.0), _plot_limit(p, axis, 1, 1.0))

"""
    Plots.abline!([p], slope, intercept)

A straight line across the plot so far.
"""
abline!(slope::Real, intercept::Real; keywords...) = abline!(current(), slope, intercept; keywords...)
abline!(p::Union{Plot,Subplot}, slope::Real, intercept::Real; keywords...) = plot!(p, x -> slope * x + intercept; keywords...)

"""
    twinx([p])

A subplot over `p`, with the same x and a y axis of its own on the right: `plot!(twinx(), x, y)`.
"""
twinx(p::Plot = current()) = Subplot(p, 1, true)
twinx(s::Subplot) = Subplot(s.plot, s.index, true)

# An integer before the coordinates names a series.
push!(p::Plot, a::Union{Real,AbstractVector}, rest::Union{Real,AbstractVector}...) =
    Plot(__effect("amendPlot", _JS, p.record, _plot_call("push", (a isa Integer, a, rest...), (;))))
