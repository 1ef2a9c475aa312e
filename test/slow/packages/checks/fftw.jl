# Against the sums that define the transforms.
using FFTW, LinearAlgebra, Test

dft(x) = (n = length(x); [sum(x[j+1] * cispi(-2 * mod(j * k, n) / n) for j in 0:n-1) for k in 0:n-1])
cosines(x) = (n = length(x); [sqrt((k == 0 ? 1 : 2) / n) * sum(x[j+1] * cospi((j + 0.5) * k / n) for j in 0:n-1) for k in 0:n-1])
along(f, A, dims) = foldl((B, d) -> mapslices(f, B; dims = d), dims; init = A)
error_of(y, exact) = norm(y - exact) / norm(exact)

function check_length(T, n)
    x = randn(Complex{T}, n)
    r = real(x)
    bound = 2 * eps(T) * (1 + log2(n))
    @test error_of(fft(x), dft(ComplexF64.(x))) < bound
    @test error_of(ifft(fft(x)), x) < bound
    @test error_of(rfft(r), dft(ComplexF64.(r))[1:n÷2+1]) < bound
    @test error_of(irfft(rfft(r), n), r) < bound
    @test (eltype(fft(r)), eltype(irfft(rfft(r), n))) == (Complex{T}, T)
end

@testset "lengths" begin
    for n in [1:66; 96; 100; 127; 128; 210; 256; 343; 512; 1000; 1009; 1024]
        check_length(Float64, n)
        check_length(Float32, n)
    end
end

@testset "a large prime" begin
    n = 100003
    wave = [cispi(2 * mod(777j, n) / n) for j in 0:n-1]
    @test error_of(fft(wave), n * (1:n .== 778)) < 2 * eps() * log2(n)
end

@testset "dimensions $dims" for dims in ([1], [2], [3], [3, 1], [1, 2, 3])
    A = randn(8, 11, 6)
    F = along(dft, complex(A), dims)
    d = dims[1]
    @test fft(A, dims) ≈ F
    @test ifft!(copy(F), dims) ≈ A
    @test rfft(A, dims) ≈ selectdim(F, d, 1:size(A, d)÷2+1)
    @test irfft(rfft(A, dims), size(A, d), dims) ≈ A
    @test dct(A, dims) ≈ along(cosines, A, dims)
    @test idct!(dct(A, dims), dims) ≈ A
end

@testset "plans" begin
    x = randn(ComplexF64, 12)
    p = plan_fft(x; flags = FFTW.MEASURE)
    y = similar(x)
    @test mul!(y, p, x) === y
    @test y ≈ dft(x)
    @test p \ y ≈ x
    @test ldiv!(similar(x), p, y) ≈ x
    @test inv(2p) * y ≈ x / 2
    @test bfft(y) ≈ 12x
    @test (plan_fft!(x) * x) === x
    @test x ≈ y
    @test dct(x) ≈ cosines(x)
    r = real(x)
    @test plan_rfft(r) \ rfft(r) ≈ r
    @test inv(plan_irfft(rfft(r), 12)) * r ≈ rfft(r)
    @test brfft(rfft(r), 12) ≈ 12r
    M = randn(ComplexF64, 3, 12)
    row = M[2, :]
    fft!(view(M, 2, :))
    @test M[2, :] ≈ dft(row)
    @test_throws ArgumentError p * x[1:11]
    @test_throws ArgumentError fft(x, 2)
    @test_throws ArgumentError irfft(x, 12)
    @test isempty(fft(Float64[]))
end

@testset "frequencies" begin
    @test fftshift(fftfreq(5, 5)) == -2:2
    @test fftshift(fftfreq(4, 4)) == -2:1
    @test rfftfreq(5, 10) == [0, 2, 4]
    @test ifftshift(fftshift(1:5)) == 1:5
    @test fftshift([1 2; 3 4], 2) == [2 1; 4 3]
end

# These expected values are from SciPy 1.17.
@testset "cosine and sine transforms" begin
    x = [1, -2, 4, 3]
    @test FFTW.r2r(x, FFTW.REDFT00) ≈ [8.0, -8.0, 2.0, 10.0]
    @test FFTW.r2r(x, FFTW.REDFT10) ≈ [12.0, -8.28771931842622, 2.82842712474619, 9.55582066067508]
    @test FFTW.r2r(x, FFTW.REDFT01) ≈ [5.25743671363777, -11.7308651740205, 2.4171566750357, 8.05627178534699]
    @test FFTW.r2r(x, FFTW.REDFT11) ≈ [4.25079590784987, -8.73640312867385, 11.5838218375964, 3.37950679211164]
    @test FFTW.r2r(x, FFTW.RODFT00) ≈ [8.5065080835204, -10.8576490926903, 5.25731112119134, 9.06153718637195]
    @test FFTW.r2r(x, FFTW.RODFT10) ≈ [6.75698558896586, -11.3137084989848, 5.86030253062993, 8.0]
    @test FFTW.r2r(x, FFTW.RODFT01) ≈ [8.32797600007428, -7.04213551864433, 4.61471873084805, 7.98483024956666]
    @test FFTW.r2r(x, FFTW.RODFT11) ≈ [10.7043682927936, -6.24009575325996, -3.63028290856765, 8.56146894207669]
    @test FFTW.r2r(x * x', (FFTW.REDFT10, FFTW.RODFT00)) ≈ FFTW.r2r(x, FFTW.REDFT10) * FFTW.r2r(x, FFTW.RODFT00)'
end

@testset "plans for them, and plans in fields" begin
    X = [1.0 -2 4; 3 0 7]
    for kind in FFTW.REDFT00:FFTW.RODFT11
        p = FFTW.plan_r2r(X, kind)
        @test p \ (p * X) ≈ X
    end
    struct Solver
        forward::FFTW.rFFTWPlan{Float64,-1,false,2}
    end
    @test Solver(plan_rfft(X)).forward * X ≈ rfft(X)
end
