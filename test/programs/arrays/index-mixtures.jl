# dialect: modern
# value: true
positions(i::Integer, n) = [i]
positions(::Colon, n) = collect(1:n)
positions(mask::Vector{Bool}, n) = [k for k in 1:n if mask[k]]
positions(I, n) = collect(I)

# Compares reading, viewing and assigning with the same done one element at a time.
function agrees(I, J)
    A = [10i + j for i in 1:3, j in 1:3]
    rows, columns = positions(I, 3), positions(J, 3)
    expected = vec([10i + j for i in rows, j in columns])
    vec(A[I, J]) == vec(view(A, I, J)) == expected || return false
    A[I, J] = -A[I, J]
    return A == [(i in rows && j in columns ? -1 : 1) * (10i + j) for i in 1:3, j in 1:3]
end

kinds = (:, 3:-2:1, [3, 3, 1], [true, false, true])
all(I -> agrees(I, 2) && agrees(2, I) && agrees(2:1, I) && agrees(I, I), kinds)
