# value: true
x = [1, 2, 4]
@assert x^2 == [1, 4, 16] && x^-1 == [1, 0.5, 0.25] && pow(x / 2, 2) == [0.25, 1, 4]
@assert iround([0.4, 1.6]) == [0, 2] && ifloor(-0.5) === -1 && e^1 == exp(1)
true
