# Graphics: spheres under a rotated camera.
using StaticArrays
using LinearAlgebra
using Test

const Vec3{T} = SVector{3,T}
const Color = SVector{3,Float32}

struct Ray{T}
    origin::Vec3{T}
    direction::Vec3{T}
end
(r::Ray)(t) = r.origin + t * r.direction

struct Sphere{T}
    center::Vec3{T}
    radius::T
    albedo::Color
end

function hit(s::Sphere, r::Ray)
    oc = r.origin - s.center
    b = oc' * r.direction
    Δ = b^2 - (sum(oc .^ 2) - s.radius^2)
    Δ < 0 && return nothing
    t = -b - √Δ
    t > 1e-3 ? t : nothing
end

reflect(v, n) = v - 2(v ⋅ n) * n

function trace(world, ray, depth = 3)
    best, nearest = Inf, 0
    for (i, s) in enumerate(world)
        t = hit(s, ray)
        if !isnothing(t) && t < best
            best, nearest = t, i
        end
    end
    (nearest == 0 || depth == 0) && return Color(1, 1, 1)
    s = world[nearest]
    p = ray(best)
    s.albedo .* trace(world, Ray(p, reflect(ray.direction, normalize(p - s.center))), depth - 1)
end

function lookat(eye::StaticVector{3}, target::StaticVector{3}, up = SA[0.0, 1.0, 0.0])
    w = normalize(eye - target)
    u = normalize(up × w)
    [hcat(u, w × u, w) eye; SA[0 0 0 1]]
end

function render(world, camera::SMatrix{4,4}, n)
    image = Matrix{Color}(undef, n, n)
    Threads.@threads for j in 1:n
        for i in 1:n
            x, y = ((j, i) .- (n + 1) / 2) ./ n
            d = camera * SVector(x, -y, -1, 0)
            image[i, j] = trace(world, Ray(camera[SA[1, 2, 3], 4], normalize(SVector{3}(d[1:3]))))
        end
    end
    image
end

world = [Sphere(Vec3(0.0, 0.0, 0.0), 1.0, Color(1, 0.5, 0.25))]
camera = lookat(SA[3.0, 0, 4], SA[0.0, 0, 0])
image = render(world, camera, 101)
channels = reinterpret(reshape, Float32, image)

@testset "one sphere" begin
    @test image[51, 51] == [1, 0.5, 0.25]
    @test image[1, 1] == ones(Color)
    @test count(c -> c[2] < 1, image) / length(image) ≈ π * tan(asin(1 / 5))^2 rtol = 0.03
    @test size(channels) == (3, 101, 101)
    @test det(camera) ≈ 1
    @test inv(camera) * SA[3, 0, 4, 1] ≈ SA[0, 0, 0, 1] atol = 1e-12
end
