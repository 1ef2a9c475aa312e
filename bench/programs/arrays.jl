# dialect: modern
export positives, gather, joined, transposed, column_sums, row_sums

positives(x::Vector{Float64}) = x[x .> 0]

gather(x::Vector{Float64}, at::Vector{Int32}) = x[at]

joined(a::Vector{Float64}, b::Vector{Float64}) = [a; 2 .* b]

transposed(A::Matrix{Float64}) = copy(A')

column_sums(A::Matrix{Float64}) = sum(A; dims=1)

row_sums(A::Matrix{Float64}) = sum(A; dims=2)
