# dialect: modern
# prints: a1 2.5
# prints: "a"
# prints: 1 + 1 = 2
# prints:  0.67|7   |1.5|x|ff|1//4=0.25
# prints: 1, 2 and 3
print("a", 1, ' ')
println(2.5)
show("a")
println()
@show 1 + 1
@printf("%5.2f|%-4d|%s|%c|%x|%s=%g\n", 2 / 3, 7, 1.5, 'x', 255, 1//4, 1//4)
println(stdout, join(1:3, ", ", " and "))
