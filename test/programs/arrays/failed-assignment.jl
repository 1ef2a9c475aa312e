# dialect: modern
# value: true
function fails(f)
    try
        f()
        return false
    catch
        return true
    end
end
x = [1, 2, 3]
@assert fails(() -> x[:] = [7, 8, 9.5])
@assert fails(() -> x[[1, 4]] = [7, 8])
@assert fails(() -> x[1:2] = [7, 8, 9])
@assert fails(() -> x .= [8, 8, 1] ./ 2)
@assert fails(() -> x .= [1, 2])
@assert fails(() -> copyto!(x, 2, [7, 8, 9]))
@assert x == [1, 2, 3]
true
