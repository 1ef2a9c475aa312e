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
_test_matches(expected::String, thrown) = occursin(expected, sprint(showerror, thrown))
_test_matches(expected::Union{Tuple,Vector{String}}, thrown) = all(part -> _test_matches(part, thrown), expected)
_test_matches(expected::Function, thrown) = expected(sprint(showerror, thrown))
_test_matches(expected, thrown) = thrown isa typeof(expected) && _message(thrown) == _message(expected)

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

_test_enter(title; verbose::Bool = false, showtiming::Bool = true) = __effect("enterTestSet", Nothing, string(title), verbose)
_test_leave() = __effect("leaveTestSet", Nothing)
