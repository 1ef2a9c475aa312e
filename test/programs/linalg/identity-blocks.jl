# dialect: modern
# value: true
@assert [[1, 2] I] == [1 1 0; 2 0 1]
@assert [[1 2]; 3I] == [1 2; 3 0; 0 3]
@assert [I I; [1 2 3 4]] == [1 0 1 0; 0 1 0 1; 1 2 3 4]
true
