# dialect: modern
# Solves -Δu = f on the unit square, with u = 0 on its edge, by conjugate gradients.
using LinearAlgebra, Printf, SparseArrays

"The five-point Laplacian, negated, on the `n`×`n` interior points of a grid."
function laplacian(n::Int)
    D = (n + 1)^2 * spdiagm(-1 => -ones(n - 1), 0 => fill(2.0, n), 1 => -ones(n - 1))
    return kron(D, I(n)) + kron(I(n), D)
end

"Improves `x` until `A * x` is within `tolerance` of `b`, relatively, and returns the steps taken. The loop allocates nothing."
function cg!(x::Vector{Float64}, A::SparseMatrixCSC{Float64,Int32}, b::Vector{Float64}, tolerance::Float64)
    r = b - A * x
    p = copy(r)
    Ap = similar(r)
    squares = dot(r, r)
    goal = tolerance^2 * dot(b, b)
    steps = 0
    while squares > goal && steps < 10length(b)
        mul!(Ap, A, p)
        α = squares / dot(p, Ap)
        x .+= α .* p
        r .-= α .* Ap
        previous, squares = squares, dot(r, r)
        p .= r .+ (squares / previous) .* p
        steps += 1
    end
    return steps
end

n = 100
grid = (1:n) / (n + 1)
exact = vec([x * (1 - x) * sin(pi * y) for x in grid, y in grid])
f = vec([(2 + pi^2 * x * (1 - x)) * sin(pi * y) for x in grid, y in grid])

u = zeros(n^2)
steps = cg!(u, laplacian(n), f, 1e-10)
@printf("%d unknowns, %d steps, largest error %.1e\n", n^2, steps, norm(u - exact, Inf))
