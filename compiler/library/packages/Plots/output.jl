# Showing and saving.

"""
    current()

The latest plot.
"""
current() = Plot(__effect("currentPlot", _JS, __site()))

display(p::Plot) = __effect("showPlot", Nothing, __site(), p.record)

"""
    gui([p])

Shows the plot, as `display(p)` does.
"""
gui(p::Plot = current()) = display(p)

"""
    savefig([p], path)
    png([p], path)
    Plots.svg([p], path)
    Plots.pdf([p], path)

Writes the plot to a `.png`, `.svg`, `.pdf` or `.html` file, and returns its path. With no extension it is a PNG.
"""
function savefig(p::Plot, path::AbstractString)
    whole = splitext(path)[2] == "" ? path * ".png" : path
    __effect("savePlot", Nothing, __site(), p.record, whole)
    return whole
end
savefig(path::AbstractString) = savefig(current(), path)
png(args...) = _plot_save_as(".png", args...)
svg(args...) = _plot_save_as(".svg", args...)
pdf(args...) = _plot_save_as(".pdf", args...)

_plot_save_as(extension, path::AbstractString) = _plot_save_as(extension, current(), path)
_plot_save_as(extension, p::Plot, path::AbstractString) = savefig(p, endswith(path, extension) ? path : path * extension)

"""
    Animation()
    frame(animation, [p])
    gif(animation, [path]; fps = 20)
    mp4(animation, [path]; fps = 20)
    mov(animation, [path]; fps = 20)
    webm(animation, [path]; fps = 20)

Collects plots as they are at each `frame`, and writes them as a GIF. `@animate for … end` takes a frame after each
round of a loop, and `@gif` also writes `tmp.gif`. `every n` or `when condition` after the loop takes fewer.
There is no video encoder, so the last three warn, and write a GIF of the same name.
"""
mutable struct Animation
    frames::_JS
    length::Int
    rounds::Int
end
Animation() = Animation(__js_array(), 0, 0)

function frame(animation::Animation, p::Plot = current())
    __js_set(animation.frames, animation.length, __effect("plotSnapshot", _JS, p.record))
    animation.length += 1
    return nothing
end

function gif(animation::Animation, path::AbstractString = "tmp.gif"; fps::Real = 20, loop = 0, show_msg = true, verbose = false)
    __require(animation.length > 0, "ArgumentError", "the animation has no frames")
    __require(fps > 0, "ArgumentError", "fps must be positive, not {}", Float64(fps))
    __effect("saveAnimation", Nothing, __site(), animation.frames, path, Float64(fps))
    show_msg && _log("Info", "Saved animation to " * path)
    return _PlotFilm(path)
end

function mp4(animation::Animation, path::AbstractString = "tmp.mp4"; keywords...)
    _log("Warning", "there is no video encoder, so the animation is saved as a GIF")
    return gif(animation, splitext(path)[1] * ".gif"; keywords...)
end

mov(args...; keywords...) = mp4(args...; keywords...)
webm(args...; keywords...) = mp4(args...; keywords...)

struct _PlotFilm
    filename::String
end

_shown(film::_PlotFilm, style) = string("Plots.AnimatedGif(", repr(film.filename), ")")
display(::_PlotFilm) = nothing

# What `@animate` and `@gif` call.
_plot_animation() = Animation()
_plot_gif(animation::Animation) = gif(animation)
_plot_every(animation::Animation, n::Integer) = _plot_when(animation, animation.rounds % n == 0)

function _plot_when(animation::Animation, wanted::Bool)
    wanted && frame(animation)
    animation.rounds += 1
    return nothing
end

_shown(animation::Animation, style) = string("Animation(", animation.length, " frames)")
_display(animation::Animation) = _shown(animation, nothing)
