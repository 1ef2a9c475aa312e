# dialect: modern
# value: true
function keeps_nan(T, n)
    return all(1:n) do k
        x = ones(T, n)
        x[k] = NaN
        isnan(maximum(x)) && isnan(minimum(x)) && isnan(max.(x, 2)[k]) && isnan(min.(0, x)[k])
    end
end
keeps_nan(Float64, 21) && keeps_nan(Float32, 21)
