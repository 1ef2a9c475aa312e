# dialect: classic
# value: true
const x = [0.276455, 0.614847, 0.0601373, 0.896024, 0.646236, 0.143959, 0.0462343, 0.730987]
expected = [0.391572, 0.407786, 0.624605, 0.583114, 0.245097, 0.241854]
inferred = [ 0.25*x[i-1] + 0.5*x[i] + 0.25*x[i+1] for i=2:length(x)-1 ]
typed = Float64[ 0.25*x[i-1] + 0.5*x[i] + 0.25*x[i+1] for i=2:length(x)-1 ]
@assert inferred isa Vector{Float64} && inferred == typed
max(abs(inferred - expected)) < 1e-6
