# The exponential of a matrix, by scaling and squaring: exp(A) is exp(A / 2^s) squared s times.
#
# In a stiff matrix, the halving that the fast modes need leaves a slow one as a tiny distance of the diagonal from 1,
# which would be rounded away. So each matrix here is held as its part off the diagonal, its diagonal, and apart from
# that the diagonal's distance from 1.

@noinline function _matrix_exp(given::Array{T,2}) where {T}
    n = _square_size(given)
    _require_finite(all(isfinite, given))
    A = copy(given)
    balance = _balance!(A)
    # Halved until no column sums to 1.
    magnitude = maximum(sum(x -> abs(x) / 2^20, A; dims = 1); init = 0.0)
    halvings = magnitude < 2.0^-20 ? 0 : exponent(magnitude) + 21
    rest = _pade_less_one(A .* ldexp(1.0, -halvings))
    distance = diag(rest)
    diagonal = distance .+ 1
    rest[diagind(rest)] .= zero(T)
    is_triangular = istriu(A) || istril(A)
    for left in halvings:-1:0
        if is_triangular
            exponents = diag(A) .* ldexp(1.0, -left)
            diagonal .= exp.(exponents)
            distance .= expm1.(exponents)
        end
        (left == 0 || (!_square_in_parts!(rest, diagonal, distance) && !is_triangular)) && break
    end
    return T[i == j ? diagonal[i] : rest[i, j] * balance[i] / balance[j] for i in 1:n, j in 1:n]
end

# exp(X) - I, from the [9/9] Padé approximant (even + odd) / (even - odd).
function _pade_less_one(X::Array{T,2}) where {T}
    square = X * X
    power = Array{T,2}(I, size(X))
    even, odd = copy(power), power ./ 2
    coefficient = 0.5
    for k in 2:2:8
        power = power * square
        coefficient *= (10 - k) / (k * (19 - k))
        even .+= coefficient .* power
        coefficient *= (9 - k) / ((k + 1) * (18 - k))
        odd .+= coefficient .* power
    end
    odd = X * odd
    return lu(even - odd) \ (2 .* odd)
end

# Squares the matrix, and tells whether that changed it by more than rounding. If not, it has reached a steady state, as
# a Markov chain does, and each further squaring would only double its error.
function _square_in_parts!(rest::Array{T,2}, diagonal, distance) where {T}
    n = length(diagonal)
    product = rest * rest
    differs(new, old) = !(abs(new - old) <= 256 * eps() * abs(old))
    has_changed = false
    for j in 1:n, i in 1:n
        i == j && continue
        old = rest[i, j]
        rest[i, j] = (iszero(old) ? old : old * (diagonal[i] + diagonal[j])) + product[i, j]
        has_changed |= differs(rest[i, j], old)
    end
    for i in 1:n
        near, far = distance[i] * (diagonal[i] + 1) + product[i, i], diagonal[i]^2 + product[i, i]
        # Whichever of the two is smaller has more digits, and gives the other.
        new_distance, new_diagonal = abs(near) < abs(far) ? (near, near + 1) : (far - 1, far)
        has_changed |= differs(new_distance, distance[i]) | differs(new_diagonal, diagonal[i])
        distance[i], diagonal[i] = new_distance, new_diagonal
    end
    return has_changed
end
