# dialect: modern
# A matrix is drawn as a heat map.
function escape(c, limit)
    z = c
    for step in 1:limit
        abs2(z) > 4 && return step
        z = z^2 + c
    end
    return limit
end

function mandelbrot(rows::Int, columns::Int)
    ys = range(1.2, -1.2; length = rows)
    xs = range(-2.2, 1.0; length = columns)
    return [log(escape(x + y * im, 100)) for y in ys, x in xs]
end

mandelbrot(360, 480)
