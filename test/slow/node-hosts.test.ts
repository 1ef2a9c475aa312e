import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Project, ROOT, SMOOTH, success } from "../support/project.ts";

describe("dotfuse/register", () => {
  test("imports .jl files, and maps stack traces to them", () => {
    const project = new Project({
      "k.jl": `${SMOOTH}\npick(x::Vector{Float64}, i::Int) = x[i]`,
      "app.js": 'import { smooth, pick } from "./k.jl"; console.log(smooth([4, 8, 16]).join()); pick([], 1);',
    });
    const { stdout, stderr } = project.node("--import", "dotfuse/register", "app.js");
    expect(stdout).toBe("9\n");
    expect(stderr).toMatch(/BoundsError[\s\S]*^ +at .*k\.jl:3:/m);
  });

  test("serves require too", () => {
    const project = new Project({
      "k.jl": SMOOTH,
      "app.cjs": 'console.log(require("./k.jl").smooth([4, 8, 16]).join());',
    });
    expect(project.node("--import", "dotfuse/register", "app.cjs")).toEqual(success("9\n"));
  });

  test("shows a diagnostic without the compiler's stack", () => {
    const project = new Project({ "k.jl": "f(x::Int) = y", "app.js": 'import "./k.jl";' });
    const { status, stderr } = project.node("--import", "dotfuse/register", "app.js");
    expect([status, stderr]).toEqual([1, expect.stringContaining("k.jl:1:13: error")]);
    expect(stderr).not.toMatch(/^ +at /m);
  });
});

test.each([
  ["bundler", "esnext"],
  ["nodenext", "nodenext"],
])("TypeScript sees the signatures of a .jl file under %s resolution", (moduleResolution, module) => {
  const compilerOptions = {
    module,
    moduleResolution,
    allowArbitraryExtensions: true,
    strict: true,
    noEmit: true,
    types: [],
  };
  const project = new Project({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "k.jl": `"Evens out noise."\n${SMOOTH}scale!(A::Matrix{Float32}, s::Float32) = (A .*= s; nothing)`,
    "app.ts": [
      'import { scale_, smooth, smoothInto } from "./k.jl";',
      "const y: Float64Array = smoothInto(smooth([1, 2, 3]), new Float64Array(3));",
      "scale_({ data: new Float32Array(4), shape: [2, 2] }, y[0]);",
      'smooth("text");',
      "scale_({ data: new Float64Array(4), shape: [2, 2] }, 2);",
      "export const text: string = smooth(y);",
    ].join("\n"),
  });
  expect(project.dotfuse("types", "k.jl")).toEqual(success(""));
  expect(project.read("k.d.jl.ts")).toContain("Evens out noise.");
  const { stdout } = project.node(join(ROOT, "node_modules/typescript/bin/tsc"));
  expect(stdout.match(/^\S+\(\d+/gm)).toEqual(["app.ts(4", "app.ts(5", "app.ts(6"]);
});

/** Runs the command in the comment at the top of an example. */
function runExample(project: Project) {
  const [, flags] = /npx dotfuse (.*) && node main\.js/.exec(project.read("main.js")) ?? [];
  expect(project.dotfuse(...flags.split(" "))).toEqual(success(""));
  return project.node("main.js");
}

test("a pool of workers fills slices of shared memory", () => {
  const pi = Math.PI.toFixed(7);
  const printed = `from the workers' sums: ${pi}\nfrom the shared array:  ${pi}\n`;
  expect(runExample(Project.fromExample("worker-pool", "piscina"))).toEqual(success(printed));
});

test("a standalone kernel runs in QuickJS", () => {
  const printed = "y = 2 x + 1\nlengths that differ give a DimensionMismatch\n";
  expect(runExample(Project.fromExample("quickjs", "quickjs-emscripten"))).toEqual(success(printed));
});
