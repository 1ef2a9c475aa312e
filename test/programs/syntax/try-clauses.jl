# dialect: modern
# value: (2, 10, -1, "inner", 2)
function progress()
    step = 1
    try
        step = 2
        error("stop")
        step = 3
    catch
    end
    step
end

function checked(x)
    try
        sqrt(x)
    catch
        -1
    else
        10
    end
end

cleanups = 0
message = try
    try
        error("inner")
    catch
        rethrow()
    finally
        cleanups += 1
    end
catch e
    e.msg
finally
    cleanups += 1
end
(progress(), checked(1.0), checked(-1.0), message, cleanups)
