# dialect: modern
# error: ArgumentError
# message: line 2, field 2
readdlm(IOBuffer("1,2\n3,"), ',')
