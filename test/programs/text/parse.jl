# dialect: modern
# value: true
@assert parse(Int, " -42 ") == -42 && parse(Int, "0xff") == 255 && parse(Int, "101"; base = 2) == 5 && parse(Int, '7') == 7
@assert parse(Float64, "1e3") == 1000 && parse(Float32, "0.1") === 0.1f0 && isnan(parse(Float64, "NaN"))
@assert parse(UInt64, "18446744073709551615") == typemax(UInt64) && parse(Bool, "true")
@assert tryparse(Int, "1.5") === nothing && tryparse(Int8, "128") === nothing && tryparse(Float64, "") === nothing
true
