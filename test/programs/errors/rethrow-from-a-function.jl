# value: ["outer", "outer", "rethrow() is not allowed outside a catch block"]
again() = rethrow()
function message(f)
    try f() catch e; return e.msg end
end
function nested()
    try error("outer") catch
        message(() -> error("inner"))
        again()
    end
end
[message(() -> try error("outer") catch; again() end), message(nested), message(again)]
