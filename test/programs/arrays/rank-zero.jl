# dialect: modern
# value: true
z = fill(2.5)
@assert size(z) == () && length(z) == 1 && z[] == z[1] == 2.5 && sum(z) == maximum(z) == 2.5
z[] = 1
z .+= 1
@assert z[] == 2 && copy(z) == z && vec(z) == [2] && [z; z] == [2, 2] && reshape([7], ())[] == 7
@assert map(-, z) isa Array{Float64,0} && [x for x in z][] == 2
true
