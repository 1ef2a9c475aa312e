# dialect: modern
# value: true

# The kind of error that `f` throws.
function thrown(f)
    try
        f()
    catch e
        return e isa DomainError ? :domain : e isa InexactError ? :inexact : e isa OverflowError ? :overflow : e isa DivideError ? :divide : :other
    end
    return :none
end
@assert thrown(() -> sqrt(-1)) == :domain
@assert thrown(() -> log(-1)) == :domain
@assert thrown(() -> log1p(-2)) == :domain
@assert thrown(() -> asin(2)) == :domain
@assert thrown(() -> acosh(0.5)) == :domain
@assert thrown(() -> asec(0.5)) == :domain
@assert thrown(() -> acoth(0.5)) == :domain
@assert thrown(() -> sin(Inf)) == :domain
@assert thrown(() -> (-8)^(1 / 3)) == :domain
@assert thrown(() -> 2^(1 - 2)) == :domain
@assert thrown(() -> gamma(-1)) == :domain
@assert thrown(() -> factorial(-1)) == :domain
@assert thrown(() -> Int(2.5)) == :inexact
@assert thrown(() -> Int(NaN)) == :inexact
@assert thrown(() -> Int(1e19)) == :inexact
@assert thrown(() -> UInt8(256)) == :inexact
@assert thrown(() -> UInt64(-1)) == :inexact
@assert thrown(() -> Int32(2147483648.0)) == :inexact
@assert thrown(() -> Bool(2)) == :inexact
@assert thrown(() -> round(Int, Inf)) == :inexact
@assert thrown(() -> Float64(1 + im)) == :inexact
@assert thrown(() -> 9007199254740991 + 1) == :overflow
@assert thrown(() -> 2^53) == :overflow
@assert thrown(() -> 1 << 53) == :overflow
@assert thrown(() -> -1 >>> 10) == :overflow
@assert thrown(() -> Int(1e17)) == :overflow
@assert thrown(() -> factorial(19)) == :overflow
@assert thrown(() -> lcm(Int8(100), Int8(3))) == :overflow
@assert thrown(() -> div(1, 0)) == :divide
@assert thrown(() -> mod(0x01, 0x00)) == :divide
@assert thrown(() -> div(typemin(Int32), Int32(-1))) == :divide
true
