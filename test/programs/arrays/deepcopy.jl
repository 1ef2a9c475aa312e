# dialect: modern
# value: true
mutable struct Ring
    items::Vector{Int}
    next::Union{Nothing,Ring}
end
inner = [1]
twins = deepcopy([inner, inner])
twins[1][1] = 2
@assert twins[2] == [2] && inner == [1]
ring = Ring(inner, nothing)
ring.next = ring
other = deepcopy(ring)
@assert other.next === other && other !== ring && other.items !== inner
unset = copy(Vector{Vector{Int}}(undef, 2))
@assert !isassigned(unset, 1)
true
