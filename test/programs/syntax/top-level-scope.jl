# dialect: modern
# value: (6, 3, 1, 10, 2, [11, 12, 21, 22])
s = 0
for i in 1:3
    s += i
    global last_index = i
end
kept = 1
let kept = 5
    kept += 1
end
sum = sum(1:4)
calls = 0
bump() = global calls += 1
bump(); bump()
seen = Int[]
for i in 1:2, j in 1:2
    push!(seen, 10i + j)
    i = 0
end
(s, last_index, kept, sum, calls, seen)
