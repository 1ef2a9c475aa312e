# dialect: classic
# value: true
A = reshape(0:23, 2, 3, 4)
@assert (ndims(A), size(A), size(A, 2), size(A, 4), length(A), nnz(A)) == (3, (2, 3, 4), 3, 1, 24, 23)
@assert eltype(A) == Int && strides(A) == (1, 2, 6) && stride(A, 3) == 6 && stride(A, 4) == 24
@assert Array(Float32, 2, 3) isa Matrix{Float32} && size(Array(Int8, (2, 3))) == (2, 3)
@assert cell(2) isa Vector{Any} && size(cell((2, 1))) == (2, 1)
@assert zeros(Int8, 2) == [0, 0] && ones(UInt8, (1, 2)) isa Matrix{UInt8}
@assert trues(2) == [true, true] && falses((1, 2)) == [false false]
@assert similar(A) isa Array{Int,3} && size(similar(A, Bool)) == (2, 3, 4)
@assert similar(A, Float32, 5) isa Vector{Float32} && size(similar(A, (1, 2))) == (1, 2)
@assert eye(2) == [1 0; 0 1] && eye(3, 2) == [1 0; 0 1; 0 0]
@assert linspace(0, 1, 5) == [0, 0.25, 0.5, 0.75, 1] && linspace(1, 2, 2) isa Vector{Float64}
fill!(A, 7) === A && sum(A) == 168
