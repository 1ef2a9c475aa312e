# dialect: modern
# value: true
parts = [[1, 2], [3, 4]]
v = [3, 9, 4]
area(w, h) = w * h
@assert vcat(parts...) == 1:4 && hcat(parts..., [5, 6]) == [1 3 5; 2 4 6]
@assert max(v...) == 9 && +(1, v...) == 17 && [0, v...] == [0, 3, 9, 4] && area(parts[2]...) == 12
true
