# dialect: modern
# Fields of several types share one array of doubles, and each comes back as it went in.
# value: (true, 5050, 50, true)
struct Item
    count::Int
    weight::Float32
    on::Bool
    tag::UInt32
    level::Float64
end
item(k) = Item(k, k / 3, isodd(k), typemax(UInt32) - UInt32(k), -0.0)
items = [item(k) for k in 1:99]
push!(items, item(100))
spare = Vector{Item}(undef, 2)
spare[2] = Item(9007199254740991, NaN32, true, 0, Inf)
(all(k -> items[k] === item(k), 1:100), sum(i.count for i in items), count(i -> i.on, items), spare[2].count == 9007199254740991)
