# dialect: modern
# value: true
v = Int[]
for k in 1:100
    push!(v, k)
end
@assert sum(v) == 5050 && pop!(v) == 100 && popfirst!(v) == 1 && resize!(v, 3) == [2, 3, 4]
@assert pushfirst!(v, 0, 1) == 0:4 && insert!(v, 2, 9) == [0, 9, 1, 2, 3, 4] && deleteat!(v, [1, 3]) == [9, 2, 3, 4]
@assert filter!(iseven, v) == [2, 4] && append!(v, v) == [2, 4, 2, 4] && unique!(v) == [2, 4]
@assert splice!(v, 1, [7, 8]) == 2 && prepend!(v, 1:2) == [1, 2, 7, 8, 4] && isempty(empty!(v))
queue = [1]
for x in queue
    x < 4 && push!(queue, x + 1)
end
@assert queue == 1:4
try
    append!(queue, [5.0, 5.5])
catch
end
@assert queue == 1:4
true
