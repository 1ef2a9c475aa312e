# dialect: classic
# value: true
x = reshape(1:16, 4, 4)
@assert x[2:3, 2:end-1] == [6 10; 7 11]
@assert x[2, :] == [2 6 10 14] && x[:, 2] == [5, 6, 7, 8]
@assert size(x[[], :]) == (0, 4) && x[[4, 4], 1] == [4, 4]
@assert x[[true, false, false, true], 4:-3:1] == [13 1; 16 4]
T = reshape(1:24, 2, 3, 4)
@assert size(T[1, :, 2]) == (1, 3) && size(T[1, 2, :]) == (1, 1, 4) && T[1, 2, 3] == 15
@assert size(sub(x, 2, :)) == (1, 4) && sub(x, 2, :)[3] == 10
true
