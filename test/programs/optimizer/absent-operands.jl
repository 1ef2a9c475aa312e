# value: (0, 4.0, 0, false)
mutable struct P
    a::Int
end
@noinline function field_behind_a_test(present, n)
    x = present ? P(2) : nothing
    s = i = 0
    while x !== nothing && i < n
        s += x.a
        i += 1
    end
    return s
end
@noinline function optional_weights(y, x, v, k, present)
    w = present ? v : nothing
    for i in 2:length(x)-1
        y[i] = x[i-1] + x[i+1]
        w !== nothing && (y[i] *= w[k[i]])
    end
    return sum(y)
end
@noinline function loop_that_never_runs(n, width)
    t = 0
    for i in 1:n
        t += length(lpad("a", width))
    end
    return t
end
@noinline same(a, b) = a === b
literal() = [1, 2, 3]
@noinline two_literals() = same(literal(), literal())
no = rand() > 2
(field_behind_a_test(no, 3), optional_weights(zeros(4), ones(4), ones(4), [1, 1, 1, 1], no), loop_that_never_runs(Int(no), 10^10), two_literals())
