# dialect: modern
# value: true
function position(v, x)
    for i in eachindex(v)
        v[i] == x && return i
    end
end
@assert position([5, 6], 6) + 1 == 3
@assert isnothing(position([5], 6)) && something(position([5], 6), 0) == 0
@assert try position([5], 6) + 1 catch e; e isa MethodError end

v = [1, nothing, 3]
@assert v isa Vector{Union{Nothing,Int}} && something.(v, 0) == [1, 0, 3]

mutable struct Link{T}
    value::T
    next::Union{Link{T},Nothing}
end
list = nothing
for i in 1:3
    list = Link(i, list)
end
digits = 0
while list !== nothing
    digits = 10digits + list.value
    list = list.next
end
@assert digits == 321
true
