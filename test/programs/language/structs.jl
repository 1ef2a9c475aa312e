# dialect: modern
# value: true
mutable struct Cell
    x::Int
end
a = Cell(1)
@assert a == a && a != Cell(1)
cells = fill(a, 2)
cells[1].x = 5.0
@assert cells[2].x === 5
@assert try a.x = 1.5 catch e; e isa InexactError end

mutable struct Ring
    value::Int
    next::Ring
    Ring() = new(0)
    Ring(value) = (r = new(value); r.next = r; r)
end
@assert Ring(1).next.next.value == 1
@assert try Ring().next.value catch e; e isa UndefRefError end

struct Mod{N}
    value::Int
    Mod{N}(value) where {N} = new{N}(mod(value, N))
end
Base.:*(a::Mod{N}, b::Mod{N}) where {N} = Mod{N}(a.value * b.value)
(m::Mod)(x) = m.value + x
@assert prod(Mod{13}(k) for k in 1:12) == Mod{13}(-1)
@assert Mod{5}(7)(1) == 3

struct Countdown
    from::Int
end
Base.iterate(c::Countdown, n = c.from) = n == 0 ? nothing : (n, n - 1)
@assert sum(Countdown(4)) == 10 && 2 in Countdown(2) && [2n for n in Countdown(2)] == [4, 2]
true
