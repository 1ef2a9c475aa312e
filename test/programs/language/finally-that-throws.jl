# prints: once
# value: 7
function f()
    try
        return 1
    catch
        return 2
    finally
        println("once")
        error("late")
    end
end
try f() catch; 7 end
