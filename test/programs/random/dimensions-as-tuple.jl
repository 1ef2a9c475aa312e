# value: true
size(rand((2, 3))) == (2, 3)
