# Points whose number of rows only the call knows, against a vector: one loop where that number divides the table's length.
# value: true
# wasm: "collapsed into one loop"
shift!(p::Matrix{Float32}, t::Vector{Float32}) = (p .+= t; p)
all((1, 2, 3, 5, 12, 16)) do rows
    p = Float32[i + 100j for i in 1:rows, j in 1:101]
    shift!(p, Float32.(1:rows)) == [2i + 100j for i in 1:rows, j in 1:101]
end
