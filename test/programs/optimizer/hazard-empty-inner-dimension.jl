# dialect: modern
# value: true
# The first round leaves numbers in the scratch space that the second one reuses.
total(k) = sum(ones(9, k) * ones(k, 9)) + sum(ones(9, k) * ones(k)) + sum(sum(ones(9, k); dims=2))
[total(k) for k in (2, 0)] == [198, 0]
