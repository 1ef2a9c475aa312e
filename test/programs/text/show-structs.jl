# dialect: modern
# value: true
struct Point{T}
    x::T
    label::String
end
struct Money
    cents::Int
end
mutable struct Link
    next::Union{Link,Nothing}
end
Base.show(io::IO, m::Money) = print(io, "\$", m.cents ÷ 100, ".", lpad(m.cents % 100, 2, '0'))

@assert repr(Point(1.5, "a")) == "Point{Float64}(1.5, \"a\")"
@assert "$(Money(105))" == "\$1.05" && repr((Money(1),)) == "(\$0.01,)" && repr([Money(200)]) == "Money[\$2.00]"
loop = Link(nothing)
@assert repr(Link(loop)) == "Link(Link(nothing))"
loop.next = loop
@assert repr(loop) == "Link(Link(#= circular reference @-1 =#))"
true
