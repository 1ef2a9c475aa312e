# A table lookup at a position that is a float has one check for the conversion, and one for the bounds.
# value: 60.0
# wasm: checks = 2
function f(table::Vector{Float64}, positions::Vector{Float64})
    total = 0.0
    for position in positions
        total += table[floor(Int, position) + 1]
    end
    total
end
f([10.0, 20.0, 30.0], [0.5, 1.25, 2.75])
