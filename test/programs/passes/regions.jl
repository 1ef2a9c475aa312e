# A numeric loop runs in WebAssembly.
# value: 2.0e6
# wasm: loops = 2
# ran: WebAssembly
function f(x::Vector{Float64})
    for pass in 1:2, i in eachindex(x)
        x[i] = sqrt(abs(x[i]))
    end
    sum(x)
end
f(fill(16.0, 1_000_000))
