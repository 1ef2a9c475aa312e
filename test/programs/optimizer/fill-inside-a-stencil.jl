# value: 3.0
@noinline function smooth_and_clear(y, x, z)
    for i in 2:length(x)-1
        y[i] = x[i-1] + x[i] + x[i+1]
        fill!(z, 0.0)
    end
    return y
end
n = 12 + (rand() > 2)
x = ones(n)
sum(smooth_and_clear(zeros(n), x, rand() < 2 ? x : ones(n)))
