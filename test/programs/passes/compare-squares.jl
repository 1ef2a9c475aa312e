# An escape test on `abs(z)` takes the root only where the squares are too close to call.
# value: [3, 2, 1, 5]
# js: roots = 0
below(zs::Vector{ComplexF64}, c::Float64) = count(z -> abs(z) < c, zs)
zs = [0.0im, 3 + 4im, 3e-200 + 4e-200im, 3e200 + 4e200im, 1 + 1im, complex(NaN, 1)]
[below(zs, 5.0), below(zs, sqrt(2)), below(zs, 4e-200) + below(zs, -7.0), below(zs, Inf)]
