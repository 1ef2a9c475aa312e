# dialect: modern
# Gray–Scott reaction and diffusion, by explicit steps with fixed edges. Returns the second chemical.
export grayscott

laplacian(A) = A[1:end-2, 2:end-1] .+ A[3:end, 2:end-1] .+ A[2:end-1, 1:end-2] .+ A[2:end-1, 3:end] .- 4 .* A[2:end-1, 2:end-1]

function grayscott(U0::Matrix{Float32}, V0::Matrix{Float32}, feed::Float32, kill::Float32, steps::Int)
    U, V = copy(U0), copy(V0)
    u = @view U[2:end-1, 2:end-1]
    v = @view V[2:end-1, 2:end-1]
    for _ in 1:steps
        Lu, Lv = laplacian(U), laplacian(V)
        reaction = u .* v .^ 2
        @. u += 0.16f0 * Lu - reaction + feed * (1 - u)
        @. v += 0.08f0 * Lv + reaction - (feed + kill) * v
    end
    return V
end
