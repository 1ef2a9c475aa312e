# value: (nothing, 1//2, 5//2)
function halves(n)
    x = nothing
    for i in 1:n
        x = x === nothing ? Int32(1) // Int32(2) : x + 1
    end
    return x
end
none = Int(rand() > 2)
(halves(none), halves(none + 1), halves(none + 3))
