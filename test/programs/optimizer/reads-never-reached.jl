# value: (64.0, 2080.0, true, true)
# Each subscript lies far outside any memory, where a read that is made too early traps in WebAssembly.
@noinline function behind_a_float_test(y, z, n, k, h)
    for i in 1:n
        if i * h > 1000.0
            y[i] = z[i+k]
        end
    end
    return sum(y)
end
@noinline function checked_by_a_neighbour(y, A, k, n)
    for j in 1:length(y)
        s = 0.0
        for i in 1:n
            s += A[i*i, k] * A[1, k]
        end
        y[j] = s + j
    end
    return sum(y)
end
@noinline function checked_further_on(y, x, z, k)
    for i in 1:length(y)
        j = k[i]
        t = x[i] > 0 ? z[j] : 0.0
        y[i] = t + z[j]
    end
    return sum(y)
end
function is_out_of_bounds(f)
    try
        f()
    catch problem
        return problem isa BoundsError
    end
    return false
end
none = Int(rand() > 2)
n = 64 + none
(
    behind_a_float_test(ones(n), ones(n), n, 10^8 + none, rand()),
    checked_by_a_neighbour(ones(n), ones(n, 2), 10^6 + none, none),
    is_out_of_bounds(() -> checked_by_a_neighbour(ones(n), ones(n, 2), 10^6 + none, n)),
    is_out_of_bounds(() -> checked_further_on(ones(n), zeros(n), ones(n), fill(10^8, n))),
)
