# dialect: modern
# value: true
squares = Dict(k => k^2 for k in 1:1000)
for k in 1:2:1000
    delete!(squares, k)
end
@assert length(squares) == 500 && squares[10] == 100 && squares[10.0] == 100 && !haskey(squares, 11)
@assert sum(keys(squares)) == 500 * 501 && get(squares, 3, -1) == -1 && get!(squares, 3, 9) == 9 && pop!(squares, 3) == 9
counts = Dict{String,Int}()
for word in split("a b a")
    counts[word] = get(counts, word, 0) + 1
end
@assert counts == Dict("b" => 1, "a" => 2) && argmax(counts) == "a" && sort(collect(values(counts))) == [1, 2]
@assert mergewith(+, counts, Dict("a" => 5))["a"] == 7 && length(filter(p -> p.second > 1, counts)) == 1
mixed = Dict()
mixed[1] = "one"
mixed[(1, :a)] = 2.5
@assert mixed[1] == "one" && mixed[(1, :a)] == 2.5
true
