# dialect: modern
# This one does not compile. Point at the underline, then mend it.
function standardize(x::Vector{Float64})
    centred = x .- sum(x) / lenght(x)
    return centred ./ sqrt(sum(abs2, centred) / length(x))
end

standardize([2.0, 4, 4, 4, 5, 5, 7, 9])
