# What the macros in compiler/lower/macros/testing.ts call. The runtime keeps the counts.

# How a test ended: a column of the summary, counted from 0, and the lines that explain a failure.
struct _TestOutcome
    column::Int
    detail::String
end

_test_passed() = _TestOutcome(0, "")
_test_failed(lines...) = _TestOutcome(1, string(lines...))
_test_errored(lines...) = _TestOutcome(2, string(lines...))
_test_broken() = _TestOutcome(3, "")

_shown(outcome::_TestOutcome, style) = outcome.column == 0 ? "Test Passed" : outcome.column == 3 ? "Test Broken" : "Test Failed"

_test_text(x) = _shown_any(x, _Style(false, false, true, false))

# `pieces` is the text before, between and after the `operands` of a comparison.
@noinline function _test_outcome(result, pieces::Tuple, operands::Tuple)
    result isa Bool || return _test_errored("\n  Expression evaluated to non-Boolean\n       Value: ", _test_text(result))
    result && return _test_passed()
    isempty(operands) && return _test_failed()
    evaluated = __fold_tuple(*, pieces[1], __map_tuple((x, piece) -> _test_text(x) * piece, operands, _tail(pieces)))
    return _test_failed("\n   Evaluated: ", evaluated)
end

@noinline function _test_error_text(raised::_JS)
    name, detail = __pure("errorName", String, raised), __pure("errorDetail", String, raised)
    return name == "ErrorException" ? detail : string(name, ": ", detail)
end

@noinline _test_error(raised::_JS) = _test_errored("\n  Test threw exception\n  ", _test_error_text(raised))

@noinline _test_not_thrown(expected) = _test_failed("\n    Expected: ", _test_text(expected), "\n  No exception thrown")

@noinline function _test_thrown(expected, raised::_JS)
    _test_matches(expected, _caught(raised)) && return _test_passed()
    return _test_failed("\n    Expected: ", _test_text(expected), "\n      Thrown: ", _test_error_text(raised))
end

_test_matches(expected::Type, thrown) = thrown isa expected
_test_matches(expected::Union{String,Tuple,Vector{String},Function}, thrown) = _test_has_text(expected, sprint(showerror, thrown))
_test_matches(expected, thrown) = thrown isa typeof(expected) && _message(thrown) == _message(expected)

_test_has_text(expected::String, text) = occursin(expected, text)
_test_has_text(expected::Union{Tuple,Vector{String}}, text) = all(part -> _test_has_text(part, text), expected)
_test_has_text(expected::Function, text) = expected(text)

function _test_report(outcome::_TestOutcome, expression::String)
    heading = outcome.column == 1 ? "Test Failed at " : "Error During Test at "
    report = outcome.column == 1 || outcome.column == 2 ? string(heading, __site(), expression, outcome.detail) : ""
    __effect("recordTest", Nothing, outcome.column, report)
    return outcome
end

@noinline function _test_record(outcome::_TestOutcome, source::String, is_broken::Bool)
    if is_broken
        outcome = outcome.column == 0 ? _test_errored("\n  Unexpected Pass: change it to a plain @test") : _test_broken()
    end
    return _test_report(outcome, "\n  Expression: " * source)
end

_test_skip() = _test_report(_test_broken(), "")

@noinline function _test_stray_error(raised::_JS)
    _test_report(_test_errored("\n  Got exception outside of a @test\n  ", _test_error_text(raised)), "")
    return nothing
end

_test_enter(title; verbose::Bool = false, showtiming::Bool = true, failfast::Bool = false) = __effect("enterTestSet", Nothing, string(title), verbose)
_test_leave() = __effect("leaveTestSet", Nothing)

# Runs `work`, records whether `accepts` what it wrote to standard error, and gives its value.
function _test_output(accepts, work, source::String)
    __effect("beginErrorCapture", Nothing)
    written = ""
    value = try
        work()
    finally
        written = __effect("endErrorCapture", String)
    end
    _test_record(accepts(written) ? _test_passed() : _test_failed("\n    Captured: ", _test_text(written)), source, false)
    return value
end

_test_nowarn(work, source) = _test_output(isempty, work, source)
_test_warn(work, source, expected) = _test_output(written -> _test_has_text(expected, written), work, source)

# Each pattern is `(level,)` or `(level, message)`. A record is written as "[ Warning: message".
function _test_logs(work, source, patterns::Tuple...; match_mode::Symbol = :all)
    return _test_output(work, source) do written
        records = filter(line -> startswith(line, "[ "), split(written, "\n"))
        matched = 0
        for record in records
            fits = Bool[__map_tuple(pattern -> _test_is_record(pattern, record), patterns)..., false]
            matched += fits[matched+1]
        end
        matched == length(patterns) && (match_mode == :any || matched == length(records))
    end
end

function _test_is_record(pattern::Tuple, record)
    heading = string("[ ", pattern[1] == :warn ? "Warning" : uppercasefirst(pattern[1].name), ": ")
    return length(pattern) == 1 ? startswith(record, heading) : record == heading * pattern[2]
end
