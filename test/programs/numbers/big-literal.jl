# dialect: modern
# value: true
@assert big"18446744073709551616" == big(2)^64 && big"-1_000" == -1000 && big"0xff" == 255
big"1" isa BigInt
