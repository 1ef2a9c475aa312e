# A short loop of fixed length is written out.
# value: 28.0
# js: loops = 0
function f(x::Vector{Float64})
    total = 0.0
    for k in 1:7
        total += x[k]
    end
    total
end
f([1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0])
