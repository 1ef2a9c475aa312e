# value: true
A = [1 2; 3 4]
@assert A ^ 2.0 == [7 10; 15 22]
@assert A ^ (2 // 1) == [7 10; 15 22]
@assert A ^ -1.0 ≈ [-2 1; 1.5 -0.5]
@assert sparse(A) ^ 2.0 == [7 10; 15 22]
@assert [5 4; 4 5] ^ 0.5 ≈ [2 1; 1 2]
@assert eltype(Float32[5 4; 4 5] ^ 0.5) == Float32
@assert [4, 9] ^ 0.5 == [2, 3]
@assert try A ^ 0.5; false catch e; e isa DomainError end
true
