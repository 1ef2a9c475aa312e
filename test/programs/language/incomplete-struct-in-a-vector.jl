# value: (2, true, false)
struct Partial
    number::Int
    name::String
    Partial(number) = new(number)
end
v = Vector{Partial}(undef, 2)
v[1] = Partial(2)
(v[1].number, isassigned(v, 1), isassigned(v, 2))
