# What the macros in compiler/lower/macros/benchmarks.ts call.

# As in Julia, `Trial` and `prettytime` do not come in with `using`.
export run, tune!, BenchmarkGroup, ratio

"""
    BenchmarkTools.Trial

What `@benchmark` gives. `times` has the nanoseconds that one evaluation took in each sample. `minimum`, `median`, `mean`,
`std` and `maximum` of it give an estimate, whose nanoseconds are `time(estimate)` or `estimate.time`.
"""
struct Trial
    times::Vector{Float64}
    evals::Int
end

struct _TrialEstimate
    time::Float64
end

minimum(trial::Trial) = _TrialEstimate(minimum(trial.times))
maximum(trial::Trial) = _TrialEstimate(maximum(trial.times))
median(trial::Trial) = _TrialEstimate(median(trial.times))
mean(trial::Trial) = _TrialEstimate(mean(trial.times))
std(trial::Trial) = _TrialEstimate(std(trial.times))
length(trial::Trial) = length(trial.times)
time(estimate::_TrialEstimate) = estimate.time
time(trial::Trial) = minimum(trial.times)

"""
    ratio(a, b)

Of two estimates: its `time` is the one's over the other's.
"""
ratio(a::_TrialEstimate, b::_TrialEstimate) = (; time = a.time / b.time)

function _property(result::Union{Trial,_TrialEstimate}, ::Val{Name}) where {Name}
    __compile_error("a benchmark's result has no field $(Name.name)",
        "Only times are measured, not allocations or garbage collection: use .times, or .time of an estimate.")
end

"""
    BenchmarkTools.prettytime(nanoseconds)

A time as text, in the unit that suits it.
"""
function prettytime(nanoseconds::Real)
    t = Float64(nanoseconds)
    value, unit = t < 1e3 ? (t, "ns") : t < 1e6 ? (t / 1e3, "μs") : t < 1e9 ? (t / 1e6, "ms") : (t / 1e9, "s")
    return _sprintf("%.3f %s", value, unit)
end

_shown(estimate::_TrialEstimate, style) = string("TrialEstimate(", prettytime(estimate.time), ")")
_shown(trial::Trial, style) = string("Trial(", prettytime(time(trial)), ")")

function _display(trial::Trial)
    t = trial.times
    return string(
        "BenchmarkTools.Trial: ", length(t), " samples with ", trial.evals, " evaluations per sample.",
        "\n Range (min … max):  ", prettytime(minimum(t)), " … ", prettytime(maximum(t)),
        "\n Time  (median):     ", prettytime(median(t)),
        "\n Time  (mean ± σ):   ", prettytime(mean(t)), " ± ", prettytime(length(t) > 1 ? std(t) : 0.0),
    )
end

# The work and its result pass through cells that the optimiser has lost sight of. So it can neither compute the result
# once for all evaluations, nor drop the part of it that nobody reads.
@noinline function _benchmark_evaluate(work::Ref, result::Ref)
    result[] = work[]()
    __effect("hideFromOptimizer", Nothing, work, result)
end

# The seconds that `evals` evaluations take.
@noinline function _benchmark_sample(set_up, result, evals::Int)
    work, tear_down = set_up()
    cell = Ref(work)
    start = time()
    for _ in 1:evals
        _benchmark_evaluate(cell, result)
    end
    elapsed = time() - start
    tear_down()
    return elapsed
end

# The value of the expression, and its `Trial`.
function _benchmark_run(set_up; seconds::Real = 1, samples::Integer = 10000, evals = nothing, gctrial = true, gcsample = false)
    __require(samples > 0 && something(evals, 1) > 0, "ArgumentError", "samples and evals must be at least 1")
    work, tear_down = set_up()
    value = work()
    tear_down()
    result = Ref{__return_type(work)}(value)
    count = Int(something(evals, 1))
    # A sample must span many ticks of the clock. Two in a row must do so, lest one was only interrupted.
    span = max(2.0e-4, 20 * _benchmark_tick())
    while evals === nothing && count < 2^26 && min(_benchmark_sample(set_up, result, count), _benchmark_sample(set_up, result, count)) < span
        count *= 2
    end
    times = zeros(min(samples, 10^6))
    deadline = time() + seconds
    taken = 0
    while taken == 0 || (taken < length(times) && time() < deadline)
        times[taken+=1] = _benchmark_sample(set_up, result, count) * 1e9 / count
    end
    return value, Trial(times[1:taken], count)
end

# The least step of the host's clock, which a browser makes coarse on purpose, and some hosts stop altogether.
function _benchmark_tick()
    start = time()
    for _ in 1:10^6
        now = time()
        now > start && return min(now - start, 1.0e-3)
    end
    return 1.0e-3
end

_benchmark(set_up; options...) = _benchmark_run(set_up; options...)[2]
_belapsed(set_up; options...) = time(_benchmark(set_up; options...)) / 1e9

function _btime(set_up; options...)
    value, trial = _benchmark_run(set_up; options...)
    println("  ", prettytime(time(trial)))
    return value
end

mutable struct _BenchmarkParameters
    seconds::Float64
    samples::Int
end

"""
    BenchmarkTools.DEFAULT_PARAMETERS

Its `seconds` and `samples` can be set, without effect: give them to each benchmark instead.
"""
const DEFAULT_PARAMETERS = _BenchmarkParameters(1, 10000)

struct _Benchmark{F,Options}
    set_up::F
    options::Options
end

_benchmarkable(set_up; options...) = _Benchmark(set_up, (; options...))

"""
    BenchmarkGroup()

A `Dict` for what `@benchmarkable` gives.
"""
BenchmarkGroup(tags = nothing) = Dict{Any,_Benchmark}()

"""
    run(benchmark; seconds, samples, evals)
    tune!(benchmark)

`run` gives the `Trial` of a `@benchmarkable`, or a `Dict` of them for a `BenchmarkGroup`. It chooses `evals` by itself, so
`tune!` does nothing.
"""
run(b::_Benchmark; verbose = false, options...) = _benchmark(b.set_up; b.options..., options...)
run(group::Dict{Any,_Benchmark}; options...) = Dict{Any,Trial}(name => run(b; options...) for (name, b) in group)
tune!(b::Union{_Benchmark,Dict{Any,_Benchmark}}; options...) = b
