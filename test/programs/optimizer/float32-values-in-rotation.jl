# dialect: modern
# value: true
# These look like one accumulator each once the loop is unrolled, but every value is seen, so each must be rounded.
@noinline function rotate!(y, x)
    a = b = c = d = 1f0
    @simd for i in eachindex(x)
        y[i] = a
        a, b, c, d = b, c, d, a + x[i]
    end
    return Float64(d)
end
y = zeros(16)
rotate!(y, fill(1f-9, 16)) == 1 && all(==(1), y)
