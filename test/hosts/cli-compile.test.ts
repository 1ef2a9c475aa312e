import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, transform } from "esbuild";
import { minify } from "terser";
import { describe, expect, test, vi } from "vitest";
import { PATIENTLY, Project, runScript, SMOOTH, success } from "../support/project.ts";

const PICK = "# picks\n\npick(x::Vector{Float64}, i::Int) = x[i]\n";
const CALL = "console.log(smooth(Float64Array.of(4, 8, 16, 4)).join())";

describe("dotfuse compile", () => {
  test("writes code, declarations and a map for each file, and goes on after a fault", () => {
    const project = new Project({
      "a.jl": SMOOTH,
      "bad.jl": "f(x::Float64) = (x",
      "lib/b.jl": PICK,
      "out/bad.js": "earlier",
      "app.js": `import { smooth } from "./out/a.js"; import { pick } from "./out/b.js"; ${CALL}; pick([1], 2);`,
    });
    const { status, stderr } = project.dotfuse("compile", "a.jl", "bad.jl", "lib/b.jl", "--out-dir", "out");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^bad\.jl:1:\d+: error/)]);
    expect(readdirSync(project.path("out")).join(" ")).toBe("a.d.ts a.js a.js.map b.d.ts b.js b.js.map bad.js");
    expect(project.read("out/bad.js")).toBe("earlier");
    const ran = project.node("--enable-source-maps", "app.js");
    expect(ran.stdout).toBe("9,11\n");
    expect(ran.stderr).toContain(`${project.path("lib/b.jl")}:3:`);
  });

  test("compiles standard input to standard output", () => {
    const project = new Project();
    project.write({ "app.js": `${project.pipe(SMOOTH, "compile", "-").stdout}\n${CALL}` });
    expect(project.node("app.js")).toEqual(success("9,11\n"));
  });

  test.each([[[]], [["--standalone"]]])("writes CommonJS %j", (flags) => {
    const project = new Project({ "k.jl": SMOOTH, "app.cjs": `const { smooth } = require("./k.cjs"); ${CALL}` });
    expect(project.dotfuse("compile", "k.jl", "--format", "cjs", "-o", "k.cjs", ...flags)).toEqual(success(""));
    expect(project.has("k.d.cts")).toBe(true);
    expect(project.node("app.cjs")).toEqual(success("9,11\n"));
  });

  test("a standalone module has no import, maps to its source, and is the same in any folder", () => {
    const projects = [1, 2].map(
      () => new Project({ "k.jl": PICK, "app.js": 'import { pick } from "./k.js"; pick([], 1);' }),
    );
    for (const project of projects) expect(project.dotfuse("compile", "k.jl", "--standalone")).toEqual(success(""));
    const [first, second] = projects;
    for (const name of ["k.js", "k.js.map", "k.d.ts"]) expect(first.read(name)).toBe(second.read(name));
    expect(first.read("k.js")).not.toMatch(/\b(import|require|eval)\b/);
    expect(first.node("--enable-source-maps", "app.js").stderr).toContain(`${first.path("k.jl")}:3:`);
  });

  test("an iife survives terser and esbuild", async () => {
    const project = new Project({ "my-kernels.jl": SMOOTH + PICK });
    const { stdout } = project.dotfuse("compile", "my-kernels.jl", "--format", "iife", "--backend", "simd", "-o", "-");
    const minified = [await minify(stdout, { compress: { passes: 2 } }), await transform(stdout, { minify: true })];
    for (const { code = "" } of minified) {
      const { smooth, pick } = runScript<Record<string, (...args: unknown[]) => unknown>>(code, "my_kernels");
      const ramp = Float64Array.from({ length: 100 }, (_, i) => i);
      expect(smooth(ramp)).toEqual(ramp.slice(1, -1));
      expect(() => pick(ramp, 0)).toThrow(expect.objectContaining({ name: "BoundsError" }));
      expect(() => smooth("text")).toThrow(/smooth/);
    }
  });

  test("rewrites the inline kernels of a JavaScript file", () => {
    const project = new Project({
      "app.js": `import { jl } from "dotfuse";\nconst { smooth } = jl\`${SMOOTH}\`;\n${CALL}`,
    });
    expect(project.dotfuse("compile", "app.js")).toEqual(success(""));
    expect(project.read("app.compiled.js")).not.toContain('"dotfuse"');
    expect(project.node("app.compiled.js")).toEqual(success("9,11\n"));
    expect(project.dotfuse("compile", "app.js", "--standalone", "--out-dir", "out")).toEqual(success(""));
    expect(project.read("out/app.js")).not.toContain("import");
    expect(project.node("out/app.js")).toEqual(success("9,11\n"));
  });

  test("--watch follows includes, and keeps the last good output through an error", async () => {
    const project = new Project({
      "k.jl": 'include("part.jl")\nf(x::Float64) = x * gain()',
      "part.jl": "gain() = 1234.5",
    });
    const { seen } = project.start("compile", "k.jl", "--watch");
    await vi.waitFor(() => expect(seen.stdout).toContain("watching"), PATIENTLY);
    project.write({ "part.jl": "gain() = (" });
    await vi.waitFor(() => expect(seen.stderr).toContain("part.jl:1:"), PATIENTLY);
    expect(project.read("k.js")).toContain("1234.5");
    project.write({ "part.jl": "gain() = 6789.5" });
    await vi.waitFor(() => expect(project.read("k.js")).toContain("6789.5"), PATIENTLY);
  });
});

describe("size", () => {
  test.each([
    ["js", 2500],
    ["auto", 5000],
  ])("smooth, standalone, minified and gzipped, with --backend %s is within %i bytes", async (backend, limit) => {
    const { stdout } = new Project().pipe(SMOOTH, "compile", "-", "--standalone", "--backend", backend);
    const { code } = await transform(stdout, { minify: true, format: "esm" });
    expect(code).toContain("smoothInto");
    expect(gzipSync(code).length).toBeLessThanOrEqual(limit);
  });

  test("exports that an application does not import are shaken out", async () => {
    const unused = "spread(A::Matrix{Float32}) = sum(exp.(A * A)) + sort(vec(A))[1] + rand()\n";
    const project = new Project({ "one.jl": SMOOTH, "two.jl": SMOOTH + unused });
    expect(project.dotfuse("compile", "one.jl", "two.jl")).toEqual(success(""));
    async function shipped(module: string): Promise<string> {
      const stdin = { contents: `export { smooth } from "./${module}.js";`, resolveDir: project.root };
      return (await build({ stdin, bundle: true, minify: true, format: "esm", write: false })).outputFiles[0].text;
    }
    const [alone, shaken] = [await shipped("one"), await shipped("two")];
    expect(shaken).not.toContain("spread");
    expect(shaken.length).toBeLessThan(1.05 * alone.length);
  });
});

test("dotfuse check reports on every file and writes nothing", () => {
  const project = new Project({
    "a.jl": "f(x::Int) = g(x)",
    "b.jl": SMOOTH,
    "c.ts": 'import { jl } from "dotfuse";\njl`1 +* 2`;',
  });
  const { status, stdout, stderr } = project.dotfuse("check", "a.jl", "b.jl", "c.ts");
  expect([status, stdout, project.has("b.js")]).toEqual([1, "", false]);
  expect(stderr.match(/^\S+:\d+(?=:\d+: error)/gm)).toEqual(["a.jl:1", "c.ts:2"]);
});

test("dotfuse explain reports on each function", () => {
  const { status, stdout } = new Project().pipe(SMOOTH, "explain", "-");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/smooth[\s\S]*loop/)]);
});
