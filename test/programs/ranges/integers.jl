# dialect: modern
# value: true
@assert length(5:2) == 0 && last(5:2) == 4 && isempty(1:-1:2) && last(1:3:9) == 7 && length(10:-3:0) == 4
@assert (2:9)[2:3] === 3:4 && (1:2:9)[end:-2:1] == [9, 5, 1] && reverse(1:3) === 3:-1:1
@assert 5 in 1:2:9 && !(4 in 1:2:9) && !(1.5 in 1:2) && 2.0 in 1:2
@assert sum(1:100) == 5050 && sum(3:2) == 0 && maximum(9:-2:1) == 9
@assert collect(0x01:0x03) isa Vector{UInt8} && length(Int8(-100):Int8(100)) == 201
@assert range(2, length = 3) === 2:4 && range(1, step = 2, length = 3) == [1, 3, 5] && range(stop = 5, length = 2) == [4, 5]
@assert collect('a':'c') == ['a', 'b', 'c'] && collect(false:true) == [0, 1] && last(1//2:1//2:2) === 2//1
@assert length(typemax(Int):-1:typemax(Int)-1) == 2 && last(1:-1:5) == 2 && sum(1:3; init = 1) == 7
function first_square_past(limit)
    for i in 1:typemax(Int)
        i * i > limit && return i
    end
end
@assert first_square_past(50) == 8
true
