# dialect: modern
# value: (2, 8, 'b', [5, 2], [3, 4], ArgumentError, ArgumentError)
function least(v)
    best = Inf
    for x in v
        x < best && (best = x)
    end
    return best
end

v = [5, 2, 9]
k = least(v)
failure(i) = try v[i] catch error; typeof(error) end
(v[k], (7, 8)[k], "abc"[k], v[1:k], [1 2; 3 4][k, :], failure(least([2.5])), failure(least(Int[])))
