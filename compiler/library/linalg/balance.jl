# Exact similarity transformations that make a matrix easier for the QR iteration and the exponential.

# An order of the rows and columns that makes A block upper triangular, with as many 1×1 blocks at its two ends as can
# be. Those are eigenvalues as they stand, where rounding would scatter a repeated one into the complex plane.
# Also returns the range of the block between them.
@noinline function _isolating_order(A::Array{T,2}) where {T}
    n = _square_size(A)
    # For each row and column that is not placed yet, the number of its off-diagonal entries in the others.
    in_row, in_column = zeros(Int, n), zeros(Int, n)
    for j in 1:n, i in 1:n
        i == j || iszero(A[i, j]) || (in_row[i] += 1; in_column[j] += 1)
    end
    order, is_placed = zeros(Int, n), fill(false, n)
    low, high = 1, n
    while true
        k = something(findlast(i -> !is_placed[i] && in_row[i] == 0, 1:n), 0)
        goes_last = k > 0
        goes_last || (k = something(findfirst(j -> !is_placed[j] && in_column[j] == 0, 1:n), 0))
        k == 0 && break
        order[goes_last ? high : low], is_placed[k] = k, true
        goes_last ? (high -= 1) : (low += 1)
        for i in 1:n
            in_row[i] -= !iszero(A[i, k])
            in_column[i] -= !iszero(A[k, i])
        end
    end
    order[low:high] = find(.!is_placed)
    return order, low:high
end

# Makes H into D \ H * D, with rows and columns of like size, and returns the diagonal of D: exact powers of two.
@noinline function _balance!(H)
    n = size(H, 1)
    factors = ones(n)
    is_settled = false
    while !is_settled
        is_settled = true
        for k in 1:n
            column = row = 0.0
            for i in 1:n
                column += abs(H[i, k])
                row += abs(H[k, i])
            end
            factor = _power_of_two_near(sqrt(2 * row) / sqrt(column))
            shrinks = min(row, column) > 0 && column * factor + row / factor < 0.9 * (column + row)
            shrinks && 1.0e-300 < factors[k] * factor < 1.0e300 || continue
            is_settled = false
            factors[k] *= factor
            for i in 1:n
                i == k || (H[i, k] *= factor; H[k, i] /= factor)
            end
        end
    end
    return factors
end
