# dialect: modern
# value: true
x = [1, 2]
total = 0
for v in x
    length(x) < 5 && push!(x, v)
    total += v
end
@assert total == 7 && x[2:3] .+ 1 == [3, 2] && copy!([0], x) == x
push!([0], x[1:2]...) == [0, 1, 2]
