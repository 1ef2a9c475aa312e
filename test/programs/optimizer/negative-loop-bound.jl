# value: 12
@noinline function total(n::Int)
    s = 0
    if -10 < n < 10
        for i in n:3
            s += abs(i)
        end
    end
    return s
end
total(Any[-3][1])
