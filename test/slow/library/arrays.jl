# The less travelled methods of arrays, indices and ranges.

A = [1 + 2im, 3]; +A === A && imag(A) == [2, 0] && conj(A) == [1 - 2im, 3] && !isreal(A) && isreal([1 + 0im]) && conj!(A) === A && A[1] == 1 - 2im
A = zeros(Int, 2, 2); A[CartesianIndex(1, 2)] = 5; A == [0 5; 0 0] && get(A, 3, -1) == 5 && get(A, CartesianIndex(3, 1), -1) == -1 && keys(A)[3] == CartesianIndex(1, 2)
A = ones(2, 3); eachindex(IndexLinear(), A) == eachindex(A, A) == 1:6 && size(eachindex(IndexCartesian(), A)) == size(eachindex(A, view(ones(3, 3), 1:2, :))) == (2, 3) && IndexStyle(A) == IndexLinear()
eachindex([1, 2], [1])  # throws DimensionMismatch
last([1, 2, 3], 2) == [2, 3] && last([1], 5) == [1] && eltype(Symbol) == Any && eltype(Float32) == Float32 && eltype(Ref{Int}) == Int && Base.require_one_based_indexing([1])
axes(5) == () && !isempty(5) && last(5) == copy(5) == 5 && firstindex(5) == lastindex(5) == 1 && eachindex(5) == 1:1 && collect(Float64, 5) == fill(5.0)
A = fill(7); LinearIndices(A)[] == 1 && CartesianIndices(A)[1] == CartesianIndex()
Set([4]) .+ 1 == [5] && (1, 2) .* 3 == (3, 6) && (Dict(1 => 2) |> keys) .+ 1 == [2]
A = [1, 2, 3]; V = (A[A .> 1] .= 0); V[2] = 9; A == [1, 0, 9] && endswith(sprint(show, "text/plain", V), ":\n 0\n 9")
i, j = CartesianIndex{2}(1, 4), CartesianIndex(3, 2); length(i) == 2 && i[end] == 4 && isless(j, i) && -i == CartesianIndex(-1, -4) && i - j == CartesianIndex(-2, 2) && 2i == i * 2 == CartesianIndex(2, 8)
i, j = CartesianIndex(1, 4), CartesianIndex(3, 2); min(i, j) == CartesianIndex(1, 2) && max(i, j) == CartesianIndex(3, 4) && zero(i) == CartesianIndex(0, 0) && oneunit(typeof(i)) == CartesianIndex(1, 1)
R = CartesianIndex(1, 1):CartesianIndex(2, 1):CartesianIndex(6, 2); size(R) == (3, 2) && first(R) == CartesianIndex(1, 1) && last(R) == CartesianIndex(5, 2) && CartesianIndex(3, 2) in R && !(CartesianIndex(2, 2) in R)
stack(x -> (x, 2x), 1:2) == [1 2; 2 4] && stack(x -> [x, 2x], 1:2; dims = 1) == [1 2; 2 4]' && cat([[1], [2]]...; dims = 2) == [1 2]
size(Array{Int}(undef, 2, 3)) == (2, 3) && Vector{Union{Nothing,Int}}(nothing, 2) == [nothing, nothing] && isempty(Vector{Int}()) && eltype(Vector()) == Any && size(Matrix(undef, 1, 2)) == (1, 2)
Array{Float64}(1:2) isa Vector{Float64} && Array(1:2) isa Vector{Int} && similar(Vector{Int8}, 3) isa Vector{Int8} && convert(AbstractVector{Float64}, 1:2) == [1, 2] && convert(AbstractArray{Int}, 1:2) === 1:2
eye((2, 3)) == [1 0 0; 0 1 0] && eye([5 6; 7 8]) == I && repmat(2, 1, 2) == [2 2] && repmat([1, 2], 2) == [1, 2, 1, 2] && repeat([1 2]; inner = [2, 1], outer = [1, 2]) == [1 2 1 2; 1 2 1 2]
copyto!(zeros(3), (1, 2)) == [1, 2, 0] && copyto!(zeros(2, 2), CartesianIndices((2:2, 1:2)), [1 2; 3 4], CartesianIndices((1:1, 1:2))) == [0 0; 1 2] && (A = [1]; B = deepcopy(A); B[1] = 2; A == [1])
reduce(+, [true]) === 1 && foldl(*, ['a']) == "a" && foldl(vcat, [1]) == [1] && foldl(hcat, [1]) == [1;;] && mapfoldl(abs2, -, 1:3) == -12 && sum(Int32[2^31 - 1, 1]) == 2^31 && extrema(abs, [-3, 1]) == (1, 3)
reinterpret(UInt8, UInt16[0x0201, 0x0403], (2, 2)) == [1 3; 2 4] && reinterpret(Int8, view(UInt8[1, 255], 2:2)) == [-1] && reinterpret(UInt8, Int8(-1):Int8(0)) == [255, 0] && reinterpret(Float64, [1.0 + 2im]) == [1, 2]
reinterpret(Complex{Int}, [1, 2]) == [1 + 2im]
+(1..., (2 => 3)..., [4]...) == 10 && string([1, 2]..., "a") == "12a" && (5..., (1 => 2)...) == (5, 1, 2)
A = [1 2; 3 4]; transpose(A)' === A && transpose(transpose(A)) === A && transpose(A') === A && transpose(2im) == 2im && parent(A') === A && strides(A') == (2, 1) && ctranspose([im]) == [-im;;]
A = [im 2; 3 4]; A'[1, 2] = 5im; row = copy([1, 2]'); A[2, 1] == -5im && row * [1, 1] == 3
A = reshape(collect(1:12), 3, 4); V = view(view(A, 2, :), 2:3); V == [5, 8] && parentindices(V) == (2, 2:3) && parentindices(A) == (1:3, 1:4) && sub(A, 1, 1:2) == [1, 4]
A = [1 2; 3 4]; flipdim(A, 1) == flipud(A) == [3 4; 1 2] && fliplr(A) == [2 1; 4 3] && reverse!(copy(A); dims = 2) == [2 1; 4 3] && reverse!(A) == [4 3; 2 1] && reverse(x^2 for x in 1:2) == [4, 1]
cumprod!([0, 0, 0], [2, 3, 4]) == [2, 6, 24] && sortperm!([0, 0], [5, 1]) == [2, 1] && partialsort!([3, 1, 2], 2) == 2 && partialsortperm([3, 1, 2], 1:2) == [2, 3]
middle([1, 9, 2]) == 5 && cor([1, 2]) == 1 && cor([1 3; 2 2; 3 1]) ≈ [1 -1; -1 1]

# Ranges
Int8(1):2 === 1:2 && collect('a':2:'e') == ['a', 'c', 'e'] && LinRange(0, 1, 5)[2:2:4] == [0.25, 0.75] && -LinRange(0, 1, 2) == [0, -1] && UnitRange(Base.OneTo(2)) === 1:2
convert(StepRange{Int,Int}, 1:3) === 1:1:3 && (1:3)[:] === copy(1:3) === 1:3 && -(1:3) === -1:-1:-3 && intersect(0x01:0x05, 0x03:0x09) === 0x03:0x05 && intersect(1:5, 3:9) === 3:5

# dialect: classic
A = [1 2; 3 4]; size(view(A, 1, :)) == size(@views A[1, :]) == (1, 2) && (1 == A) == [true false; false false] && (A != 1) == [false true; true true] && zeros(A) == [0 0; 0 0] && ones(A) == [1 1; 1 1]
A = zeros(2, 2, 2); A[:, 1, 2] = 3; sum(A) == 6 && exp([0 0]) == [1 1] && log([1 1]) == [0 0] && [[[1], [2]]...] == [1, 2] && [Any[[1], [2]]...] == [1, 2] && last(parentindices(view(A, 2, :, 1))[1]) == 2
A = [1 2; 3 4]; prod(A, 1) == [3 8] && maximum(A, 1) == max(A, (), 1) == [3 4] && minimum(A, 1) == min(A, (), 1) == [1 2] && extrema(A, 1)[2] == (2, 4) && any(A .> 3, 1) == [false true] && all(A .> 1, 1) == [false true]
A = [3 2; 1 6]; diff(A, 1) == [-2 4] && cumsum(A, 2) == [3 5; 1 7] && cumprod(A, 1) == [3 2; 3 12] && sort(A, 1) == [1 2; 3 6] && reduce(-, 10, [1, 2]) == 7 && indmax(A) == 4 && indmin(A) == 2
A = [3 2; 1 6]; mean(A, 1) == median(A, 1) == [2 4] && var(A, 1) == [2 8] && std(A, 1) == sqrt([2 8]) && shift!(unshift!([2], 1)) == 1
