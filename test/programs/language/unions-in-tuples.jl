# dialect: modern
# value: ((true, true), (1, 1), 1.6777217e7)
classify(c) = (t = (c ? 1 : "a", 2); (t isa Tuple{Int,Int}, typeof(t) == Tuple{Int,Int}))
function shrinking(n)
    t = (1, 1)
    for i in 1:n
        t = t isa Tuple{Int,Int} ? (1.5, 2.5) : (1.0,)
    end
    return map(Int, t)
end
function widening(n, v)
    x = 16777217
    for i in 1:n
        x = x isa Int ? 2.5 : v[1]
    end
    return Float64(x)
end
none = Int(rand() > 2)
(classify(rand() < 2), shrinking(none), widening(none, Any[1f0, 2.0]))
