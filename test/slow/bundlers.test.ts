import { createServer } from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bundlers, viteOptions } from "../support/bundlers.ts";
import { PATIENTLY, Project, SMOOTH } from "../support/project.ts";

const APP = `import { jl } from "dotfuse";
import { smooth, pick } from "./lib/kernels.jl";
const { twice } = jl\`twice(x::Float64) = 2x\`;
console.log(smooth(Float64Array.of(4, 8, 16, 4)).join(), twice(21));
console.log(pick([1], 2));
`;

const SCALED = {
  "app.js": 'import { f } from "./k.jl"; console.log(f(Math.random()));',
  "k.jl": 'include("part.jl")\nf(x::Float64) = x * gain()',
  "part.jl": "gain() = 1234.5",
};

const PLACES: Record<string, object> = {
  rollup: { loc: { file: expect.stringMatching(/k\.jl$/), line: 2, column: 20 }, frame: expect.stringContaining("^") },
  // Vite's overlay shows only a frame of this form.
  vite: {
    loc: { file: expect.stringMatching(/k\.jl$/), line: 2, column: 20 },
    frame: expect.stringMatching(/^ *2 \| f.*\n +\| +\^.*\n +hint/),
  },
  esbuild: { location: { file: expect.stringMatching(/k\.jl$/), line: 2, column: 20 } },
  webpack: { moduleName: "./k.jl", message: expect.stringMatching(/k\.jl:2:21: error/) },
};

describe.each(Object.entries(bundlers))("%s", (name, bundler) => {
  test("bundles files and inline kernels, with maps and types, and without the compiler", async () => {
    const project = new Project({
      "app.js": APP,
      "lib/kernels.jl": Buffer.from(`\ufeff${SMOOTH}include("pick.jl")\n`, "utf16le"),
      "lib/pick.jl": "\n\npick(x::Vector{Float64}, i::Int) = x[i]",
    });
    await bundler.build(project);
    const { stdout, stderr } = project.node("--enable-source-maps", "out/app.js");
    expect(stdout).toBe("9,11 42\n");
    const frames = stderr.replaceAll(project.root, "<root>");
    expect(frames).toMatch(/^ +at .*lib\/pick\.jl:3:[\s\S]*^ +at .*(?<!\/out)\/app\.js:5:/m);
    expect(project.read("lib/kernels.d.jl.ts")).toContain("smoothInto");
    expect(project.read("out/app.js")).not.toMatch(/\beval\b|new Function|CompileError|from "dotfuse/);
    // webpack leaves dead code to its minifier.
    if (name !== "webpack") expect(project.read("out/app.js")).not.toContain("smoothInto");
  });

  test("shows a diagnostic in its own form", async () => {
    const project = new Project({ ...SCALED, "k.jl": "\nf(x::Float64) = x + nowhere" });
    await expect(bundler.build(project)).rejects.toMatchObject(PLACES[name]);
  });

  test("rebuilds when an included file changes, and after an error in it", async () => {
    const project = new Project(SCALED);
    const onError = vi.fn();
    await bundler.watch(project, onError);
    await vi.waitFor(() => expect(project.read("out/app.js")).toContain("1234.5"), PATIENTLY);
    // A watcher misses what happens while it sets itself up, so the file is saved until the change is seen.
    const saveUntil = (text: string, check: () => void) =>
      vi.waitFor(
        () => {
          project.write({ "part.jl": text });
          check();
        },
        { ...PATIENTLY, interval: 400 },
      );
    await saveUntil("gain() = (", () => expect(onError).toHaveBeenCalled());
    // esbuild itself deletes its output when a build fails.
    if (name !== "esbuild") expect(project.read("out/app.js")).toContain("1234.5");
    await saveUntil("gain() = 6789.5", () => expect(project.read("out/app.js")).toContain("6789.5"));
  });
});

test("Vite's development server follows includes, and leaves ?raw alone", async () => {
  const project = new Project(SCALED);
  const server = await createServer({ ...(await viteOptions(project)), server: { middlewareMode: true, ws: false } });
  onTestFinished(() => server.close());
  const served = async (url: string) => (await server.transformRequest(url))?.code;
  expect(await served("/k.jl")).toContain("1234.5");
  expect(await served("/part.jl?raw")).toContain('"gain() = 1234.5"');
  await vi.waitFor(
    async () => {
      project.write({ "part.jl": "gain() = 6789.5" });
      expect(await served("/k.jl")).toContain("6789.5");
    },
    { ...PATIENTLY, interval: 200 },
  );
});
