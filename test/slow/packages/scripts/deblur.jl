# Imaging: Wiener deconvolution, registration by phase correlation, and JPEG's block transform.
import FFTW
using FFTW: fft, ifft, rfft, irfft, fftshift, ifftshift
using DSP: conv
using Statistics, Test

n = 96
img = Float32[hypot(i - 40, j - 50) < 20 || (60 < i < 80 && 10 < j < 30) for i in 1:n, j in 1:n]

function gaussian(n, σ)
    g = exp.(-((0:n-1) .- n ÷ 2) .^ 2 ./ (2σ^2))
    k = g * g'
    k ./ sum(k)
end

psnr(a, b) = -10log10(mean(abs2, a - b))

H = rfft(ifftshift(gaussian(n, 1.5)))
blurred = irfft(rfft(img) .* H, n)
restored = irfft(rfft(blurred) .* conj(H) ./ (abs2.(H) .+ 1e-8), size(img, 1))

function displacement(a, b)
    R = fft(b) .* conj.(fft(a))
    peak = argmax(real(ifft(R ./ (abs.(R) .+ eps(Float32)))))
    Tuple(peak) .- 1
end

function compress(img, keep)
    out = similar(img)
    mask = [i + j <= keep for i in 1:8, j in 1:8]
    for j in 1:8:n, i in 1:8:n
        block = @view img[i:i+7, j:j+7]
        out[i:i+7, j:j+7] = FFTW.idct(FFTW.dct(block) .* mask)
    end
    out
end

@testset "images" begin
    @test psnr(restored, img) > psnr(blurred, img) + 3
    @test blurred ≈ conv(img, gaussian(21, 1.5))[11:end-10, 11:end-10] rtol = 1e-4
    @test displacement(img, circshift(img, (5, 12))) == (5, 12)
    @test compress(img, 16) ≈ img
    @test issorted([psnr(compress(img, keep), img) for keep in (2, 4, 8)])
    @test eltype(compress(img, 4)) == Float32
end
