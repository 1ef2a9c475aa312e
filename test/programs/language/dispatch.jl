# dialect: modern
# value: true
kind(x::Int) = 1
kind(x::Real) = 2
kind(x) = 3
@assert (kind(1), kind(1.0), kind(true), kind("a")) == (1, 2, 2, 3)

same(::T, ::T) where {T} = true
same(x, y) = false
@assert same(1, 2) && !same(1, 2.0) && !same([1], [2.0])

invariant(::Vector{Real}) = :exact
invariant(::Vector{<:Real}) = :below
@assert (invariant([1]), invariant(Real[1])) == (:below, :exact)

arity(xs...) = 0
arity(x) = 1
arity(x, ys::Int...) = 2
@assert (arity(), arity(1), arity(1, 2), arity(1, 2.0)) == (0, 1, 2, 0)

on_type(::Type{<:Integer}) = 1
on_type(::Type{Int}) = 2
on_type(::DataType) = 3
@assert (on_type(Int8), on_type(Int), on_type(Integer), on_type(String)) == (1, 2, 1, 3)

parameters(::NTuple{N,T}, ::Val{K}) where {N,T,K} = (N, T, K)
@assert parameters((1.0, 2.0), Val(3)) === (2, Float64, 3)

abstract type Hand end
struct Rock <: Hand end
struct Paper <: Hand end
beats(::Paper, ::Rock) = true
beats(::Hand, ::Hand) = false
hands = [Rock(), Paper()]
@assert hands isa Vector{Hand} && [beats(a, b) for a in hands, b in hands] == [false false; true false]
@assert applicable(beats, Rock(), Rock()) && !applicable(beats, 1, 2)
true
