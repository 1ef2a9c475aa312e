# dialect: modern
# value: true
mutable struct Body
    id::Int8
    mass::Float64
end
b = Body(1, 2)
setfield!(b, :mass, 3.0)
@assert getfield(b, :mass) == 3 && getfield(b, 1) == 1 && nfields(b) == 2
@assert fieldnames(Body) == (:id, :mass) && hasfield(Body, :id) && !hasproperty(b, :x)
@assert ismutable(b) && !isbits(b) && isbits((1, 2im)) && !isbits("a")
@assert sizeof(Int32) == 4 && sizeof(1.0im) == 16 && sizeof(Tuple{Int8,Float64,Int8}) == 24 && sizeof(zeros(Float32, 3)) == 12
key, value = "a" => 2
@assert key == "a" && value == 2 && last(1 => 2) == 2 && (1 => 2) == (1.0 => 2)
r = Ref(1.0)
r[] += 2
@assert r[] === 3.0
true
