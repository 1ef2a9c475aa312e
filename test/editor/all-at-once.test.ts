import { describe, expect, test } from "vitest";
import { check, createScriptSession } from "../../compiler/index.ts";
import { type CompileError, compile, type Diagnostic } from "../../src/index.ts";

function found(source: string): string[] {
  let all: Diagnostic[];
  try {
    all = check(source, { dialect: "modern" });
  } catch (error) {
    all = (error as CompileError).diagnostics;
  }
  return all.map(({ severity, line, start, end }) => `${severity} ${line} ${source.slice(start, end)}`);
}

describe("undefined names", () => {
  test("are all reported, each once in a function", () =>
    expect(found("function f(x::Float64)\n  a = foo(x) + bar\n  foo(a) * baz\nend\ng(x::Int) = foo(x)")).toEqual([
      "error 2 foo",
      "error 2 bar",
      "error 3 baz",
      "error 5 foo",
    ]));

  test("are errors in what an export calls, and warnings in what nothing does", () =>
    expect(found("f(x::Int) = one1 + g(x)\ng(x) = two2\nh(x) = three3")).toEqual([
      "error 1 one1",
      "error 2 two2",
      "warning 3 three3",
    ]));

  test("in an uncalled function leave the program compiling", () => {
    const { code, warnings } = compile("f(x::Float64) = 2x\nunused(values) = lenght(valeus)");
    expect(code).toContain("export");
    expect(warnings.map(({ hint }) => hint)).toEqual(["Did you mean length?", "Did you mean values?"]);
  });

  test("are found in types, defaults and closures", () =>
    expect(found("f(x::Foo, y::Vector{Bar}) = 1\ng(x, k = step1) = map(v -> v::Baz, x)")).toEqual([
      "error 1 Foo",
      "error 1 Bar",
      "warning 2 step1",
      "warning 2 Baz",
    ]));

  test("do not include a function without methods, a later definition or a type parameter", () =>
    expect(
      found(
        "function area end\ntotal(v::Vector{T}, k) where T = sum(area, v) + zero(T) + later\nlater = 1\nexport later",
      ),
    ).toEqual([]));

  test("may be defined by a session's next input", () =>
    expect(createScriptSession().compile("f(x) = g(x)").warnings).toEqual([]));
});

describe("after a syntax error", () => {
  test("the rest is still searched", () =>
    expect(found("function f(x::Int)\n  y = x +* 2\n  y + nope\nend\ng(x::Int) = (1 = x)")).toEqual([
      "error 2 *",
      "error 3 nope",
      "error 5 1",
    ]));

  test("what the unreadable text may define is not called undefined", () =>
    expect(found("function g(x) {\n  return x\n}\nf(x::Int) = g(x)")).toEqual(["error 1 {"]));

  test("an end too many does not make the function's variables undefined", () =>
    expect(found("function f(x::Int)\n  y = x\n  end\n  return x + y\nend")).toEqual(["error 5 end"]));
});
