# dialect: modern
# value: true
function counter()
    n = 0
    () -> (n += 1)
end
a, b = counter(), counter()
a(); a()
@assert (a(), b()) == (3, 1)

# Each turn of a loop has its own variable.
adders = Function[]
for i in 1:3
    push!(adders, x -> x + i)
end
push!(adders, abs)
@assert [f(-1) for f in adders] == [0, 1, 2, 1]

difference(f) = x -> f(x + 1) - f(x)
@assert difference(difference(x -> x^2))(3) == 2

let calls = 0
    global tick() = (calls += 1)
end
@assert (tick(), tick()) == (1, 2)

@assert (Base.Fix1(-, 1)(3), Base.Fix2(-, 1)(3), Returns(1)(2), splat(-)((1, 2))) == (-2, 2, 1, -1)
true
