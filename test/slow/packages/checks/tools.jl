# The packages for testing and timing, and colours.
using Test, BenchmarkTools, Plots

@testset "standard error" begin
    noisy(x) = (@info "start"; @warn "x is $x"; 2x)
    @test (@test_logs (:info,) (:warn, "x is 1") noisy(1)) == 2
    @test_logs (:warn, "x is 2") match_mode = :any noisy(2)
    @test_logs 1 + 1
    @test_warn "x is 3" noisy(3)
    @test (@test_nowarn 1 + 1) == 2
end

@testset "a group of benchmarks" begin
    BenchmarkTools.DEFAULT_PARAMETERS.seconds = 0.1
    suite = BenchmarkGroup()
    for n in (1, 2)
        suite[n] = @benchmarkable sum(x) setup = (x = rand($n)) evals = 1
    end
    suite["other"] = @benchmarkable sqrt($2.0) samples = 9
    results = run(tune!(suite); samples = 3)
    @test length(results[2].times) == length(results["other"].times) == 3
end

@testset "colours" begin
    @test HSV(120, 1, 1) == RGB(0, 1, 0)
    @test HSV(330, 0.5, 1) == RGB(1, 0.5, 0.75)
    image = zeros(RGB{Float32}, 1, 2)
    image[1] = 0.5 * Gray(1) + RGB(0.25, 0, 0)
    @test sum(image).r === 0.75f0
end
