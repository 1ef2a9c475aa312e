# dialect: modern
# Converts an RGBA frame to planar YUV 4:2:0 with the integer coefficients of BT.601. The frame is 4 × width × height.
export yuv420!

function yuv420!(Y::Matrix{UInt8}, U::Matrix{UInt8}, V::Matrix{UInt8}, frame::Array{UInt8,3})
    _, w, h = size(frame)
    for y in 1:h, x in 1:w
        r, g, b = Int(frame[1, x, y]), Int(frame[2, x, y]), Int(frame[3, x, y])
        Y[x, y] = ((66r + 129g + 25b + 128) >> 8) + 16
    end
    for y in 1:h÷2, x in 1:w÷2
        r, g, b = Int(frame[1, 2x-1, 2y-1]), Int(frame[2, 2x-1, 2y-1]), Int(frame[3, 2x-1, 2y-1])
        U[x, y] = clamp(((-38r - 74g + 112b + 128) >> 8) + 128, 0, 255)
        V[x, y] = clamp(((112r - 94g - 18b + 128) >> 8) + 128, 0, 255)
    end
    return nothing
end
