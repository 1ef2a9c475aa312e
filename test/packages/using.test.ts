import { describe, expect, test } from "vitest";
import { check } from "../../compiler/index.ts";
import { evaluate } from "../../src/index.ts";

const run = async (source: string) => (await evaluate(source, { dialect: "modern", backend: "js" })).text;
const refusal = (source: string) =>
  run(source).then(
    () => undefined,
    (error) => error.diagnostics[0],
  );

describe("a package's names", () => {
  test.each([
    "using Base.Threads\nnthreads()",
    "using Base.Threads: nthreads\nnthreads()",
    "import Base.Threads: nthreads as count\ncount()",
    "Threads.nthreads()",
    "const n = Threads.nthreads\nn()",
  ])("come in with %j", async (source) => expect(await run(source)).toBe("1"));

  test.each(["nthreads()", "using Base.Threads: threadid\nnthreads()"])("stay out of %j", async (source) =>
    expect(await refusal(source)).toMatchObject({ code: "undefined-name", hint: expect.stringContaining("`using ") }),
  );

  test("are unrelated to a program's own", async () => {
    expect(await run("nthreads() = Threads.nthreads() + 1\nnthreads()")).toBe("2");
    expect(await refusal("nthreads(x::Int) = x\nnthreads()")).toMatchObject({ code: "no-method" });
  });
});

describe("an unknown package", () => {
  test("is one warning at its line", () => {
    const warnings = check("x = 1\nusing Elsewhere: a, b\nunused() = a(Elsewhere.c) + @d 1\ny = 2\nexport y");
    expect(warnings).toMatchObject([{ code: "unknown-package", severity: "warning", line: 2 }]);
  });

  test.each([
    "using Elsewhere\nthing(1)",
    "using Elsewhere: thing\nthing(1)",
    "import Elsewhere\nElsewhere.thing(1)",
    "import Elsewhere as E\nE.thing(1)",
    "using Elsewhere\n@thing 1",
    "using Elsewhere\nf(x::Thing) = 1",
  ])("is named where %j needs it", async (source) =>
    expect(await refusal(source)).toMatchObject({ line: 2, hint: expect.stringContaining("Elsewhere") }),
  );
});

test.each(["@threads", "Threads.@threads :static", "@polly", "@turbo", "@avx unroll=2"])(
  "%s is a hint",
  async (macro) => expect(await run(`x = zeros(Int, 4)\n${macro} for i in 1:4\nx[i] = i^2\nend\nsum(x)`)).toBe("30"),
);
