# dialect: modern
# error: BoundsError
# Row 5 of column 1 would be row 1 of column 2.
below(A) = [A[i+1, 1] for i = 1:size(A, 1)]
sum(below(ones(4, 4)))
