# Colours as numbers that a program can compute with. Names and gradients are the host's: see settings.jl.

"""
    RGB(red, green, blue)
    RGBA(red, green, blue, alpha)
    RGBA(color, alpha)
    Gray(lightness)
    HSV(hue, saturation, value)

A colour, from numbers between 0 and 1; a hue is in degrees. `plot` and `heatmap` show a matrix of colours as an image.
`Gray` and `HSV` give an `RGB`, which has the fields `r`, `g` and `b`, and can be added to another or scaled.
"""
struct RGB{T}
    r::T
    g::T
    b::T
    RGB{T}(r::Real, g::Real, b::Real) where {T} = new{T}(r, g, b)
end

struct RGBA{T}
    r::T
    g::T
    b::T
    alpha::T
    RGBA{T}(r::Real, g::Real, b::Real, alpha::Real = 1) where {T} = new{T}(r, g, b, alpha)
end

RGB(r::Real, g::Real, b::Real) = RGB{typeof(float(r + g + b))}(r, g, b)
RGBA(r::Real, g::Real, b::Real, alpha::Real = 1) = RGBA{typeof(float(r + g + b + alpha))}(r, g, b, alpha)
RGBA(c::RGB, alpha::Real = 1) = RGBA(c.r, c.g, c.b, alpha)
RGBA(named::Union{String,_PlotSetting}, alpha::Real = 1) = _plot_setting("translucent", (named, alpha), (;))
Gray(lightness::Real) = RGB(lightness, lightness, lightness)

function HSV(hue::Real, saturation::Real, value::Real)
    # A channel is full within 60° of its own hue, and falls to its least over the next 60°.
    channel(own) = value * (1 - saturation * clamp(abs(mod(hue - own + 180, 360) - 180) / 60 - 1, 0, 1))
    return RGB(channel(0), channel(120), channel(240))
end

convert(::Type{RGB{T}}, c::RGB) where {T} = RGB{T}(c.r, c.g, c.b)
zero(::Type{C}) where {C<:RGB} = C(0, 0, 0)
zero(c::RGB) = zero(typeof(c))
+(c::RGB, d::RGB) = RGB(c.r + d.r, c.g + d.g, c.b + d.b)
*(factor::Real, c::RGB) = RGB(factor * c.r, factor * c.g, factor * c.b)
*(c::RGB, factor::Real) = factor * c
/(c::RGB, divisor::Real) = RGB(c.r / divisor, c.g / divisor, c.b / divisor)

_plot_value(c::Union{RGB,RGBA}) = _plot_call("RGB", (c.r, c.g, c.b, c isa RGBA ? c.alpha : 1), (;))
