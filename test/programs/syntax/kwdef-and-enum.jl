# dialect: modern
# prints: 0.5 3 2.0
# prints: green 5 true 3 red
Base.@kwdef struct Settings{T}
    step::T = 0.5
    count::Int
    span::T = step * (count + 1)
end
@enum Color red green blue = 5

s = Settings(count = 3)
println(s.step, " ", s.count, " ", s.span)
println(green, " ", Int(blue), " ", red < blue, " ", length(instances(Color)), " $(Color(0))")
