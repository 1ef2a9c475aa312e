# dialect: modern
# The bytes of an ImageData are a 4 × width × height array.
function sepia!(out::Array{UInt8,3}, rgba::Array{UInt8,3})
    for y in axes(rgba, 3), x in axes(rgba, 2)
        r, g, b = rgba[1, x, y], rgba[2, x, y], rgba[3, x, y]
        grey = 0.299 * r + 0.587 * g + 0.114 * b
        out[1, x, y] = trunc(UInt8, min(1.2 * grey, 255))
        out[2, x, y] = trunc(UInt8, grey)
        out[3, x, y] = trunc(UInt8, 0.75 * grey)
        out[4, x, y] = rgba[4, x, y]
    end
end

# A sunset to try it on: red, green, blue and alpha from 0 to 1.
function sunset(u, v)
    v > 0.72 + 0.05sin(9u) && return (0.05, 0.2 + 0.2u, 0.25, 1.0)
    v > 0.6 + 0.08sin(6u + 2) && return (0.3, 0.25, 0.5, 1.0)
    hypot(1.5(u - 0.65), v - 0.45) < 0.15 && return (1.0, 0.95, 0.6, 1.0)
    return (0.15 + 1.2v, 0.35 + 0.3v, 0.85 - 0.8v, 1.0)
end

byte(level) = round(UInt8, 255clamp(level, 0, 1))
before = [byte(sunset(x / 420, y / 280)[c]) for c in 1:4, x in 1:420, y in 1:280]
after = similar(before)
sepia!(after, before)
(; before, after)
