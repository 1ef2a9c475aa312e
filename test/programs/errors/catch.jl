# dialect: modern
# value: true
struct Stop <: Exception
    at::Int
end

function caught(f)
    try
        f()
        return nothing
    catch e
        return e
    end
end

@assert caught(() -> sqrt(-1.0)) isa DomainError && caught(() -> [1][2]) isa BoundsError
@assert caught(() -> div(1, 0)) isa DivideError
@assert caught(() -> error("boom")).msg == "boom" && repr(caught(() -> error("boom"))) == "ErrorException(\"boom\")"
@assert caught(() -> throw(Stop(3))).at == 3 && caught(() -> throw(DomainError(-2, "no"))).val == -2
@assert sprint(showerror, caught(() -> throw(ArgumentError("bad")))) == "ArgumentError: bad"
forever(n) = n < 0 ? 0 : forever(n + 1) + 1
@assert caught(() -> forever(0)) isa StackOverflowError
true
