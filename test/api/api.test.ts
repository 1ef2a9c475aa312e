import { describe, expect, test } from "vitest";
import { compiling, programError } from "../../src/api/faults.ts";
import { CompileError, compile, createSession, evaluate, jl } from "../../src/index.ts";
import { filesIn } from "../support/documents.ts";
import { kernelsOf } from "../support/kernels.ts";
import { Project, SMOOTH, success } from "../support/project.ts";

describe("compile", () => {
  test("gives code, a map and declarations, the same each time", () => {
    const result = compile(SMOOTH, { filename: "smooth.jl" });
    expect(Object.keys(result)).toEqual(["code", "map", "dts", "warnings"]);
    expect(JSON.parse(result.map)).toMatchObject({ version: 3, sources: ["smooth.jl"] });
    expect(result.dts).toContain("smoothInto");
    expect(compile(SMOOTH, { filename: "smooth.jl" })).toEqual(result);
  });

  test("throws a CompileError with the place", () => {
    const attempt = () => compile("\nf(x::Float64) = x + nowhere", { filename: "f.jl" });
    expect(attempt).toThrow(CompileError);
    const diagnostics = [expect.objectContaining({ file: "f.jl", line: 2, column: 21 })];
    expect(attempt).toThrow(expect.objectContaining({ diagnostics }));
  });

  test.each([
    [[Buffer.from("1")], "the source must be a string, not an instance of Buffer"],
    [["1", "modern"], "the options must be an object"],
    [["1", { backend: "wasm" }], 'backend must be "auto" or "js" or "simd", not "wasm"'],
    [["1", { seed: 0.5 }], "seed must be an integer, not 0.5"],
  ])("refuses wrong arguments (%#)", (args, message) => {
    expect(() => Reflect.apply(compile, undefined, args)).toThrow(message);
  });
});

describe("evaluate", () => {
  test("gives the value, its type, its display and the output", async () => {
    const result = await evaluate('print("hi"); [1.5, 2.5] * 2', { dialect: "modern" });
    const text = "2-element Vector{Float64}:\n 3.0\n 5.0";
    expect(result).toEqual({ value: Float64Array.of(3, 5), type: "Vector{Float64}", text, stdout: "hi" });
  });

  test("an error carries what was printed before it", async () => {
    const failing = evaluate('println("so far")\n[1, 2][3]');
    await expect(failing).rejects.toMatchObject({ name: "BoundsError", stdout: "so far\n" });
  });

  test("an array in the value has memory of its own", async () => {
    const { value } = await evaluate("x = [0.5i for i = 1:5000]; x .* x", { backend: "simd" });
    expect((value as Float64Array).buffer.byteLength).toBe(8 * 5000);
  });

  test("a seed repeats the random numbers", async () => {
    const draw = async (seed: number) => (await evaluate("rand()", { seed })).value;
    expect(await draw(1)).toBe(await draw(1));
    expect(await draw(1)).not.toBe(await draw(2));
  });

  test("includes files beside the program", async () => {
    const project = new Project({ "lib/a.jl": 'include("b.jl")', "lib/b.jl": "answer() = 42" });
    const { value } = await evaluate('include("lib/a.jl")\nanswer()', { filename: project.path("main.jl") });
    expect(value).toBe(42);
  });

  test("the engine's limits have Julia's names", async () => {
    const endless = evaluate("f(n::Int) = n < 0 ? 0 : 1 + f(n + 1)\nf(1)");
    await expect(endless).rejects.toMatchObject({ name: "StackOverflowError" });
    expect(programError(new RangeError("Array buffer allocation failed")).name).toBe("OutOfMemoryError");
  });

  test("a fault inside the compiler owns up, without a stack trace", () => {
    const stack = expect.stringMatching(/^InternalError: .*k\.jl.*please report it[^\n]*$/);
    expect(() => compiling("k.jl", () => JSON.parse("{"))).toThrow(expect.objectContaining({ stack }));
  });
});

describe("a session", () => {
  test("keeps variables and definitions through redefinitions and errors", async () => {
    const session = createSession();
    await session.evaluate("x = [1, 2, 3]; f(v) = sum(v)");
    await expect(session.evaluate("x = (")).rejects.toThrow(CompileError);
    await expect(session.evaluate("x = x[7]")).rejects.toMatchObject({ name: "BoundsError" });
    expect((await session.evaluate("f(x)")).value).toBe(6);
    await session.evaluate("f(v) = 2 * length(v) + 1");
    expect((await session.evaluate("f(x)")).value).toBe(7);
  });

  test("shares nothing with another", async () => {
    await createSession().evaluate("mine = 1");
    await expect(createSession().evaluate("mine")).rejects.toThrow(/mine/);
  });
});

describe("the jl tag without a plugin", () => {
  test("compiles once", () => {
    const kernels = () => jl`twice(x::Vector{Float64}) = 2x`;
    expect(kernels().twice([1, 2])).toEqual(Float64Array.of(2, 4));
    expect(kernels()).toBe(kernels());
  });

  test("reads the raw text", () => {
    const { under } = jl`under(a::Float64, n::Float64) = a\n`;
    expect(under(4, 2)).toBe(0.5);
  });

  test("refuses interpolation, and a plain call", () => {
    expect(() => jl`f(x::Float64) = ${2 as never}x`).toThrow(/pass it as an argument/);
    expect(() => Reflect.apply(jl, undefined, ["f() = 1"])).toThrow(/template tag/);
  });
});

test("the examples of docs/api.md print what they say", () => {
  const files = filesIn("api.md");
  const expected = Object.values(files).flatMap((code) => [...String(code).matchAll(/console\.log.*\/\/ (.*)/g)]);
  const project = new Project({
    ...files,
    "all.js": Object.keys(files)
      .map((name) => `await import("./${name}");`)
      .join("\n"),
  });
  expect(expected.length).toBeGreaterThan(4);
  expect(project.node("all.js")).toEqual(success(expected.map(([, line]) => `${line}\n`).join("")));
});

test("a variable in the export line is exported with its value and type", () => {
  const source = "export N, TAPS, f\nconst N = 3\nconst TAPS = [k / 2 for k = 1:N]\nf(k::Int) = TAPS[k]";
  const { N, TAPS, f } = kernelsOf(source);
  expect([N, TAPS, f(2)]).toEqual([3, Float64Array.of(0.5, 1, 1.5), 1]);
  expect(compile(source).dts).toContain("export declare const TAPS: Float64Array;");
});
