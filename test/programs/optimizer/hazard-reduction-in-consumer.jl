# dialect: modern
# value: true
# The reduction is complete before its consumer writes anything.
normalize!(x) = (x ./= sum(x); x)
centre!(A) = (A .-= sum(A; dims=1) ./ size(A, 1); A)
first_off!(x) = (x .-= x[1]; x)
@assert normalize!(fill(2.0, 16)) == fill(0.0625, 16)
@assert centre!([1.0 10.0; 3.0 30.0]) == [-1.0 -10.0; 1.0 10.0]
@assert first_off!(collect(5.0:24.0)) == 0:19
true
