# `sinpi` has a vector form, and the rare, costly arm of `mod2pi` does not keep a loop from being split.
# value: true
# wasm: SIMD loops = 1; "split from its recurrences"
function tone!(out::Vector{Float64}, step::Float64)
    phase = 0.0
    for i in eachindex(out)
        out[i] = sinpi(phase / π)
        phase = mod2pi(phase + step)
    end
    out
end
isapprox(tone!(zeros(600), 0.3), sin.(0.3 .* (0:599)); atol = 1e-10)
