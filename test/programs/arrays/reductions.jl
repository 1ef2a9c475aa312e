# dialect: modern
# value: true
A = [1 2 3; 4 5 6]
@assert sum(A) == 21 && sum(A; dims = 1) == [5 7 9] && sum(A, 2) == reshape([6, 15], 2, 1) && sum(A; dims = 3) == A
@assert sum(abs2, A; init = 0.5) == 91.5 && prod(A; dims = (1, 2)) == fill(720, 1, 1)
for d in 1:2
    @assert vec(maximum(A; dims = d)) == (d == 1 ? [4, 5, 6] : [3, 6])
end
@assert sum(Int8[100, 100]) === 200 && sum([true, true]) === 2 && sum(UInt8[255, 1]) === UInt64(256)
@assert extrema(A) == (1, 6) && minimum(-, A) == -6 && maximum(Int[]; init = 0) == 0 && maximum(["a", "b"]) == "b"
@assert any(A .> 5) && !all(A .> 1) && all(Bool[]) && count(iseven, A; dims = 1) == [1 1 1]
@assert sum([[1, 2], [3, 4]]) == [4, 6] && prod(["a", "b"]) == "ab" && sum(Any[1, 2.5]) == 3.5
@assert foldl(-, 1:3) == -4 && foldr(-, 1:3) == 2 && mapreduce(*, +, [1, 2], [3, 4]) == 11 && reduce(+, Int[]) == 0
@assert sum(i for i in 1:4 if iseven(i)) == 6 && maximum(-i for i in 1:3) == -1
true
