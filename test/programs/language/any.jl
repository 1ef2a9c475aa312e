# dialect: modern
# value: true
v = []
push!(v, 1, 2.5)
@assert v[1] === 1 && sum(v) === 3.5 && (v .* 2)[1] === 2
@assert try v[2]::Int catch e; e isa TypeError end

depth(::Number) = 0
depth(v::Vector) = 1 + maximum(depth, v)
@assert depth(Any[1, Any[2, [3]]]) == 3

blocks = []
push!(blocks, [1, 2], [1.5])
@assert vcat(blocks...) == [1, 2, 1.5]

struct Untyped
    x
    y
end
@assert Untyped(1, 2.5).x === 1 && Untyped("a", [7]).y[1] == 7
true
