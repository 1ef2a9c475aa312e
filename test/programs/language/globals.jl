# dialect: modern
# value: true
setting = 1
current() = setting
before = current()
setting = 2.5
@assert before === 1 && current() === 2.5
setting = "a"
@assert current() == "a"

calls = 0
function bump()
    global calls += 1
end
bump(); bump()
@assert calls == 2

function prepare()
    global table = [1, 2]
end
prepare()
@assert table[2] == 2

early() = late
@assert try early() catch e; e isa UndefVarError end
late = 1
@assert early() == 1

typed::Float64 = 1
typed = 2
@assert typed === 2.0
true
