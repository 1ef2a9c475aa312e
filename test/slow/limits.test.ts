// Each program runs in a process of its own with a 512 MB heap. test/diagnostics/source-limits.test.ts has the parser's limits.
import { describe, expect, test } from "vitest";
import * as limits from "../../compiler/infer/limits.ts";
import { EXECUTABLE, type Outcome, Project } from "../support/project.ts";

const SMALL_HEAP = "--max-old-space-size=512";

const run = (source: string): Outcome => new Project({ "p.jl": source }).node(SMALL_HEAP, EXECUTABLE, "run", "p.jl");

const times = (count: number, make: (k: number) => string, separator = "\n"): string =>
  Array.from({ length: count }, (_, k) => make(k)).join(separator);

describe("past a limit, a short refusal", () => {
  const past = (limit: number): string => `past the limit of ${limit}`;
  test.each([
    ["100,000 open brackets", "[".repeat(100_000), "[nesting-too-deep]"],
    ["a type that doubles in each call", "f(x) = f((x, x)); f(1)", past(limits.MAX_TYPE_SIZE)],
    ["a type that doubles in a loop", "function f()\nx = 1\nfor i = 1:3\nx = (x, x)\nend\nx\nend\nf()", "p.jl:"],
    ["arguments that double", "f(x...) = f(x..., x...); f(1)", past(limits.MAX_TUPLE_LENGTH)],
    [
      "endless specialisation",
      "f(::Val{N}) where {N} = f(Val(N + 1)); f(Val(1))",
      past(limits.MAX_SPECIALIZATION_DEPTH),
    ],
    [
      "a tree of specialisations",
      "f(::Val{N}) where {N} = N > 1000000000 ? 1 : f(Val(2N)) + f(Val(2N + 1)); f(Val(1))",
      past(limits.MAX_SPECIALIZATIONS),
    ],
    ["too many axes", `zeros(${times(limits.MAX_RANK + 1, () => "1", ", ")})`, past(limits.MAX_RANK)],
    ["too many elements", "zeros(10^6, 10^6)", "OutOfMemoryError"],
    ["too many boxed elements", "cell(10^9)", "OutOfMemoryError"],
    ["too long a string", 'repeat("a", 10^10)', "OutOfMemoryError"],
    ["endless recursion", "f(n) = f(n + 1) + 1; f(1)", "StackOverflowError"],
  ])("%s", (_, source, message) => {
    const { status, stdout, stderr } = run(source);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at |fault is in dotfuse/m);
    expect(stderr.length).toBeLessThan(1000);
    expect([status, stdout]).toEqual([1, ""]);
  });
});

describe("below the limits, ten times the source gives the right answer from at most 15 times the code", () => {
  const chain = (type: string, step: (x: string) => string) => (count: number) =>
    `function f(x0::${type})\n${times(count, (k) => `x${k + 1} = ${step(`x${k}`)}`)}\nend`;
  const literal = (count: number): string => `f(i::Int) = [${times(count, (k) => `${k}.5`, ", ")}][i]`;
  const branches = (count: number): string =>
    `f(x::Int) = if ${times(count, (k) => `x == ${k}\n${k * k}`, "\nelseif ")}\nelse\n-1\nend`;
  const orbit = Array.from({ length: 1000 }).reduce<number>((x) => x * x - 1.9, 0.5);

  test.each([
    ["a chain of scalars", 1000, chain("Float64", (x) => `${x} * ${x} - 1.9`), "f(0.5)", orbit],
    ["a chain of arrays", 1000, chain("Vector{Float64}", (x) => `${x} .* ${x} .- 1.9`), "f([0.5])[0]", orbit],
    ["a literal", 100_000, literal, "f(100000)", 99_999.5],
    ["elseifs", 2000, branches, "f(1999) + f(2000)", 1999 ** 2 - 1],
  ])("%s", (_, count, source, call, expected) => {
    const project = new Project({
      "small.jl": source(count / 10),
      "large.jl": source(count),
      "call.js": `import { f } from "./large.js"; console.log(${call});`,
    });
    expect(project.node(SMALL_HEAP, EXECUTABLE, "compile", "small.jl", "large.jl")).toMatchObject({ status: 0 });
    expect(project.read("large.js").length).toBeLessThan(15 * project.read("small.js").length);
    expect(Number(project.node("call.js").stdout)).toBe(expected);
  });
});
