# dialect: modern
# value: true
trace = ""
note(x) = (global trace *= string(x))

function leaving()
    for i in 1:4
        try
            i == 2 && continue
            i == 3 && return i
            note(i)
        finally
            note("f")
        end
    end
end
@assert leaving() == 3 && trace == "1fff"

function progress()
    reached = 1
    try
        reached = 2
        error("stop")
        reached = 3
    catch
    end
    reached
end
@assert progress() == 2

function maybe(c)
    c && (y = 1)
    y
end
@assert [try maybe(c) catch e; e isa UndefVarError ? 0 : -1 end for c in [true, false]] == [1, 0]
true
