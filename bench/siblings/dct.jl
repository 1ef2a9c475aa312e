# dialect: modern
# The cosine transform of each 8×8 block of a grey image, divided by a table of quantisation steps, as in JPEG.
export blockdct!

function blockdct!(out::Matrix{Float32}, img::Matrix{UInt8}, steps::Matrix{Float32})
    C = Float32[sqrt((k == 0 ? 1 : 2) / 8) * cos((2n + 1) * k * π / 16) for k in 0:7, n in 0:7]
    for y in 1:8:size(img, 2), x in 1:8:size(img, 1)
        block = img[x:x+7, y:y+7] .- 128f0
        out[x:x+7, y:y+7] = (C * block * C') ./ steps
    end
    return nothing
end
