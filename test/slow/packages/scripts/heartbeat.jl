# Medicine: the heart rate in a noisy electrocardiogram, after Pan and Tompkins.
using DSP, FFTW, Statistics, Random, Test

Random.seed!(3)
fs = 250
t = 0:1/fs:20-1/fs
beats = 0.5:0.8:19.5
ecg = sum(exp.(-((t .- b) ./ 0.015) .^ 2) for b in beats)
noisy = ecg .+ 0.5 .* sin.(2π * 0.3 .* t) .+ 0.3 .* sin.(2π * 50 .* t) .+ 0.05 .* randn(length(t))

bandpass = digitalfilter(Bandpass(5, 20), Butterworth(2); fs = fs)
clean = filtfilt(bandpass, noisy)
energy = filt(ones(30) / 30, [0; diff(clean)] .^ 2)
above = energy .> 0.4maximum(energy)
onsets = findall(diff(above) .== 1)

lowpass = digitalfilter(Lowpass(30; fs), FIRWindow(hamming(61)))
smooth = conv(noisy, lowpass)[31:end-30]

spectrum = welch_pgram(noisy, 500; fs, window = hanning)
hum = freq(spectrum) .> 40
lags = xcorr(clean, clean)[length(t):end]

@testset "heartbeat" begin
    @test length(onsets) == length(beats)
    @test 60fs / mean(diff(onsets)) ≈ 75 atol = 0.1
    @test freq(spectrum)[hum][argmax(power(spectrum)[hum])] == 50
    @test argmax(lags[101:300]) + 99 == 200
    @test abs(rfft(smooth)[1001]) < 0.01 * abs(rfft(noisy)[1001])
    @test abs(freqresp(bandpass, 2π * 20 / fs)) ≈ sqrt(0.5)
end
