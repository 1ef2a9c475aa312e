# dialect: modern
# prints: a polar number of radius 2.0
# prints: Polar(2.0)
struct Polar
    r::Float64
end
Base.show(io::IO, ::MIME"text/plain", z::Polar) = print(io, "a polar number of radius ", z.r)
display(Polar(2))
println(Polar(2))
