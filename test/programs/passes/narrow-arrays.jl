# A private Int array of small values is held in bytes.
# value: 5
# js: byte arrays = 1
# wasm: byte arrays = 1
function f(x::Vector{UInt8})
    n = length(x)
    halves = zeros(Int, n)
    for i in 1:n
        halves[i] = Int(x[i]) >> 1
    end
    total = 0
    for i in 1:n
        total += halves[n+1-i] * i
    end
    total
end
f(UInt8[2, 6])
