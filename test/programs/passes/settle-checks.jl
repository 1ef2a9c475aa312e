# A comprehension whose subscripts are tested beforehand cannot fail, and so fuses.
# value: [6.0, 4.0]
# js: loops = 1; temporaries = 0
function f(x::Vector{Float64}, n::Int)
    ahead = [x[i+1] for i in 1:n]
    ahead[end:-1:1] .+ 1
end
f([1.0, 3.0, 5.0], 2)
