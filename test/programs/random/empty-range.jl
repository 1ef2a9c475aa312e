# error: ArgumentError
rand(1:0)
