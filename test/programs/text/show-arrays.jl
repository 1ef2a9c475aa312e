# dialect: modern
# value: true
@assert repr([1.0 2.0; 3.0 4.0]) == "[1.0 2.0; 3.0 4.0]"
@assert repr(Int32[1, 2]) == "Int32[1, 2]" && repr([true, false]) == "Bool[1, 0]" && repr(Float32[1]) == "Float32[1.0]"
@assert repr(Int[]) == "Int64[]" && repr(zeros(0, 3)) == "Matrix{Float64}(undef, 0, 3)"
@assert repr([[1], Int[]]) == "[[1], Int64[]]" && repr([(1, "a")]) == "[(1, \"a\")]"
@assert repr(Any[1, 2.5f0, "a", true]) == "Any[1, 2.5f0, \"a\", true]"
@assert repr(reshape([1, 2], 2, 1)) == "[1; 2;;]" && repr(reshape(1:8, 2, 2, 2)) == "[1 3; 2 4;;; 5 7; 6 8]"
@assert repr(fill(3)) == "fill(3)" && repr(view([1, 2, 3], 2:3)) == "[2, 3]"
@assert repr(Vector{String}(undef, 1)) == "[#undef]"
@assert repr(Dict(1 => "a")) == "Dict(1 => \"a\")" && repr(Set([2])) == "Set([2])"
@assert repr(Dict{Int,Bool}()) == "Dict{Int64, Bool}()"
true
