# dialect: modern
# An ImageData's bytes are a 4 × width × height array: the channel varies fastest.

"The brightness of each pixel, from 0 to 255."
function brightness!(grey::Matrix{Float32}, rgba::Array{UInt8,3})
    grey .= 0.299f0 .* rgba[1, :, :] .+ 0.587f0 .* rgba[2, :, :] .+ 0.114f0 .* rgba[3, :, :]
    return nothing
end

"How steeply the brightness changes at each pixel inside the border."
function slope!(out::Matrix{Float32}, grey::Matrix{Float32}, gain::Float32)
    across = grey[3:end, 2:end-1] - grey[1:end-2, 2:end-1]
    down = grey[2:end-1, 3:end] - grey[2:end-1, 1:end-2]
    out[2:end-1, 2:end-1] .= gain .* sqrt.(across .* across .+ down .* down)
    return nothing
end

"Writes levels from 0 to 255 as opaque grey pixels."
function paint!(rgba::Array{UInt8,3}, levels::Matrix{Float32})
    for y in axes(levels, 2), x in axes(levels, 1)
        rgba[1:3, x, y] .= round(UInt8, min(levels[x, y], 255))
        rgba[4, x, y] = 0xff
    end
end
