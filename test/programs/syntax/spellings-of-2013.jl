# value: (7.0, 6, 2, 3, 5)
abstract Shape
immutable Box{T<:Real} <: Shape
    side::T
end
type Cell{T}
    value::T
    Cell(x) = new(x)
end
typealias Reals Vector{Float64}
side{T}(b::Box{T}) = b.side
total(x::Reals) = sum(x)
c = Cell{Int}(1)
c.value += 2
(total(2.*[1.5, 2]), 5 $ 3, length({1, "a"}), c.value, side(Box(5)))
