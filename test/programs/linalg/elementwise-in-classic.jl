# dialect: classic
# value: [1.0 2.0; 3.0 4.0]
sqrt([1 4; 9 16])
