# dialect: modern
export call_prices, softmax, blur!, biquad!, distances, diffuse!

# The usual five-term approximation, good to 1e-7.
function normal_cdf(x)
    t = 1 / (1 + 0.2316419 * abs(x))
    series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))))
    tail = exp(-x^2 / 2) / sqrt(2π) * series
    return x < 0 ? tail : 1 - tail
end

function call_prices(S::Vector{Float64}, K::Vector{Float64}, T::Vector{Float64}, r::Float64, σ::Float64)
    spread = σ .* sqrt.(T)
    d = @. (log(S / K) + (r + σ^2 / 2) * T) / spread
    return @. S * normal_cdf(d) - K * exp(-r * T) * normal_cdf(d - spread)
end

function softmax(x::Vector{Float64})
    e = exp.(x .- maximum(x))
    return e ./ sum(e)
end

function blur!(out::Matrix{UInt8}, image::Matrix{UInt8})
    m, n = size(image)
    for j in 2:n-1, i in 2:m-1
        total = 0
        for dj in -1:1, di in -1:1
            total += image[i+di, j+dj]
        end
        out[i, j] = total ÷ 9
    end
end

function biquad!(y::Vector{Float64}, x::Vector{Float64}, b::Vector{Float64}, a::Vector{Float64})
    s1 = s2 = 0.0
    for i in eachindex(x)
        y[i] = b[1] * x[i] + s1
        s1 = b[2] * x[i] - a[1] * y[i] + s2
        s2 = b[3] * x[i] - a[2] * y[i]
    end
end

distances(points::Matrix{Float64}, centers::Matrix{Float64}) =
    [sum((points[:, i] .- centers[:, k]) .^ 2) for k in axes(centers, 2), i in axes(points, 2)]

function diffuse!(v::Array{Float64,3}, u::Array{Float64,3})
    nx, ny, nz = size(u)
    for k in 2:nz-1, j in 2:ny-1, i in 2:nx-1
        around = u[i-1, j, k] + u[i+1, j, k] + u[i, j-1, k] + u[i, j+1, k] + u[i, j, k-1] + u[i, j, k+1]
        v[i, j, k] = u[i, j, k] + 0.1 * (around - 6u[i, j, k])
    end
end
