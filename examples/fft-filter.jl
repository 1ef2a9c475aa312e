# dialect: modern
# A radix-2 FFT finds the tones in a signal, and a windowed-sinc filter removes one of them.
using Printf

function fft(x::AbstractVector)
    n = length(x)
    ispow2(n) || throw(ArgumentError("the length must be a power of two, not $n"))
    n == 1 && return ComplexF64[x[1]]
    even = fft(x[1:2:end])
    odd = fft(x[2:2:end]) .* exp.(-2π * im .* (0:n÷2-1) ./ n)
    return [even .+ odd; even .- odd]
end

ifft(X) = conj.(fft(conj.(X))) ./ length(X)

function dft(x)
    N = length(x)
    X = zeros(ComplexF64, N)
    for k in 0:N-1
        sum = 0
        for n in 0:N-1
            sum += x[n+1] * cis(-2π * k * n / N)
        end
        X[k+1] = sum
    end
    X
end

hamming(n) = @. 0.54 - 0.46 * cos(2π * (0:n-1) / (n - 1))

function lowpass(cutoff, taps; fs = 1.0)
    m = (taps - 1) / 2
    h = sinc.(2cutoff / fs .* ((0:taps-1) .- m)) .* hamming(taps)
    h ./ sum(h)
end

"Convolution that wraps round, so that a periodic signal stays periodic."
circular(h, x) = [sum(h[k] * x[mod1(i - k + 1, length(x))] for k in eachindex(h)) for i in eachindex(x)]

function report(title, x, fs)
    N = length(x)
    amplitude = 2 .* abs.(fft(x)[1:N÷2]) ./ N
    println(title)
    for k in findall(>(0.05), amplitude)
        @printf("  %3d Hz, amplitude %.1f\n", (k - 1) * fs / N, amplitude[k])
    end
end

const fs = 1024
t = (0:fs-1) / fs
signal = @. sin(2π * 50t) + 0.5cos(2π * 300t)

report("signal", signal, fs)
report("filtered", circular(lowpass(120, 63; fs), signal), fs)
println("equals the direct transform: ", fft(signal[1:64]) ≈ dft(signal[1:64]))
println("inverse recovers the signal: ", real(ifft(fft(signal))) ≈ signal)
println("Parseval's identity holds: ", sum(abs2, signal) ≈ sum(abs2, fft(signal)) / fs)
