# dialect: modern
# A 3×3 box blur of an RGBA image, whose edge pixels are repeated. Images are 4 × width × height.
export boxblur!

function boxblur!(out::Array{UInt8,3}, img::Array{UInt8,3})
    channels, w, h = size(img)
    for y in 1:h, x in 1:w, c in 1:channels
        total = 0
        for dy in -1:1, dx in -1:1
            total += img[c, clamp(x + dx, 1, w), clamp(y + dy, 1, h)]
        end
        out[c, x, y] = round(UInt8, total / 9)
    end
    return nothing
end
