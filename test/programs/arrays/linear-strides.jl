# value: true
type Table <: AbstractMatrix{Int} end
size(::Table) = (3, 5)
getindex(::Table, i::Int, j::Int) = i * j
@assert strides(Table()) == (1, 3)
@assert stride(2:2:8, 1) == 1
@assert strides(speye(4, 2)) == (1, 4)
@assert strides([1, 2, 3]') == (3, 1)
true
