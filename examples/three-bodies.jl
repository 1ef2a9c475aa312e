# dialect: modern
# Three equal masses on the figure-eight orbit. After one period they are back, with the same energy.
module Orbits

export Vec3, Body, energy, momentum, leapfrog!, magnitude

struct Vec3
    x::Float64
    y::Float64
    z::Float64
end

Base.:+(a::Vec3, b::Vec3) = Vec3(a.x + b.x, a.y + b.y, a.z + b.z)
Base.:-(a::Vec3, b::Vec3) = Vec3(a.x - b.x, a.y - b.y, a.z - b.z)
Base.:-(a::Vec3) = -1 * a
Base.:*(s::Real, a::Vec3) = Vec3(s * a.x, s * a.y, s * a.z)
Base.zero(::Type{Vec3}) = Vec3(0, 0, 0)
@inline magnitude(a::Vec3) = sqrt(a.x^2 + a.y^2 + a.z^2)

mutable struct Body
    position::Vec3
    velocity::Vec3
    mass::Float64
    function Body(position, velocity; mass = 1)
        mass > 0 || error("a mass must be positive")
        new(position, velocity, mass)
    end
end

momentum(bodies) = sum(b -> b.mass * b.velocity, bodies)

function energy(bodies)
    e = 0
    for (i, a) in enumerate(bodies)
        e += a.mass * magnitude(a.velocity)^2 / 2
        for b in @view bodies[i+1:end]
            e -= a.mass * b.mass / magnitude(a.position - b.position)
        end
    end
    return e
end

function kick!(bodies, dt)
    for a in bodies, b in bodies
        a === b && continue
        d = b.position - a.position
        a.velocity += dt * b.mass / magnitude(d)^3 * d
    end
end

function leapfrog!(bodies::Vector{Body}, duration; steps = 10_000)
    dt = duration / steps
    for _ = 1:steps
        kick!(bodies, dt / 2)
        for b ∈ bodies
            b.position += dt * b.velocity
        end
        kick!(bodies, dt / 2)
    end
    bodies
end

end # module

using .Orbits
using Printf

p = Vec3(0.97000436, -0.24308753, 0)
v = Vec3(-0.93240737, -0.86473146, 0)
bodies = [Body(p, -0.5v), Body(-p, -0.5v), Body(zero(Vec3), v)]
start = deepcopy(bodies)

@printf("energy before: %.6f\n", energy(bodies))
leapfrog!(bodies, 6.32591398)
@printf("energy after:  %.6f\n", energy(bodies))
println("momentum is conserved: ", magnitude(momentum(bodies)) < 1e-12)
println("back at the start: ", all(magnitude(a.position - b.position) < 1e-4 for (a, b) in zip(start, bodies)))
