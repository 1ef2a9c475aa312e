# dialect: modern
# value: true
@assert typeof(1) == Int && Int === Int64 && typeof(1f0) == Float32
@assert 1 isa Integer && !(1 isa AbstractFloat) && Float64 <: Real && !(Real <: Float64)
@assert 1 === 1 && 1 !== 1.0 && NaN === NaN && 0.0 !== -0.0
@assert typejoin(Int, Float64) == Real && isconcretetype(Int) && !isconcretetype(Real)
@assert (3::Int) == 3 && isnothing(nothing) && !isnothing(0) && something(nothing, 2, 3) == 2
@assert ifelse(1 < 2, "a", "b") == "a"
@assert :a == Symbol("a") && :a != :b && Symbol("x", 1) == :x1 && :a < :b
width(::Val{N}) where {N} = N + 1
@assert width(Val(2)) == 3
true
