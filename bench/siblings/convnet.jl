# dialect: modern
# One stage of a convolutional network: 3×3 filters, a ReLU and 2×2 max pooling. Arrays are width × height × channels.
export convpool

relu(x) = max(x, zero(x))

function conv(x, filters, bias)
    kw, kh, inputs, outputs = size(filters)
    y = zeros(Float32, size(x, 1) - kw + 1, size(x, 2) - kh + 1, outputs)
    for o in 1:outputs, j in axes(y, 2), i in axes(y, 1)
        acc = bias[o]
        for c in 1:inputs, dj in 1:kh, di in 1:kw
            acc += x[i+di-1, j+dj-1, c] * filters[di, dj, c, o]
        end
        y[i, j, o] = acc
    end
    return y
end

maxpool(y) = [maximum(y[2i-1:2i, 2j-1:2j, c]) for i in 1:size(y, 1)÷2, j in 1:size(y, 2)÷2, c in axes(y, 3)]

convpool(x::Array{Float32,3}, filters::Array{Float32,4}, bias::Vector{Float32}) = maxpool(relu.(conv(x, filters, bias)))
