// The plugin among the rest of a bundler's configuration: caches, loaders, assets, packages and other plugins.
import { readdirSync } from "node:fs";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import { createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { bundlers, esbuildOptions, plugin, viteOptions } from "../support/bundlers.ts";
import { Project, success, TWICE } from "../support/project.ts";

const INLINE = `import { jl } from "dotfuse";\nconst { twice } = jl\`${TWICE}\`;\n`;

describe("webpack", () => {
  test("its cache gives nothing that was compiled under other options", async () => {
    const project = new Project({
      "k.jl": "f() = rand()",
      "app.js":
        'import { f } from "./k.jl"; import { jl } from "dotfuse"; console.log(f(), jl`g() = 1 / 2 + rand()`.g());',
    });
    const config = { cache: { type: "filesystem", cacheDirectory: project.path("cache") } };
    async function printedWith(seed: number): Promise<string[]> {
      await bundlers.webpack.build(project, { options: { seed }, config });
      return project.node("out/app.js").stdout.split(" ");
    }
    const [first, second, third] = [await printedWith(1), await printedWith(2), await printedWith(1)];
    expect(project.has("cache")).toBe(true);
    expect(first.filter((value) => second.includes(value))).toEqual([]);
    expect(third).toEqual(first);
  });

  test("a file that is asked for as text or by its address is left as it is", async () => {
    const project = new Project({
      "k.jl": TWICE,
      "inline.js": INLINE,
      "app.js": `import { twice } from "./k.jl"; import a from "./k.jl?raw"; import b from "./k.jl?source";
        import c from "./inline.js?source";
        console.log(JSON.stringify([twice(1), a, b, c, new URL("./k.jl", import.meta.url).pathname.split("/").pop()]));`,
    });
    const module = { rules: [{ resourceQuery: /raw|source/, type: "asset/source" }] };
    await bundlers.webpack.build(project, { config: { module, target: "node" } });
    const [two, a, b, c, file] = JSON.parse(
      project.node("--input-type=commonjs", "-e", project.read("out/app.js")).stdout,
    );
    expect([two, a, b, c, project.read(`out/${file}`)]).toEqual([2, TWICE, TWICE, INLINE, TWICE]);
  });
});

describe("esbuild", () => {
  test.each([
    ['import s from "./k.jl" with { type: "text" };', {}, TWICE],
    ['import s from "./inline.js" with { type: "text" };', {}, INLINE],
    ['import s from "./k.jl";', { loader: { ".jl": "text" } }, TWICE],
    [`${INLINE}const s = (<b>{twice(2)}</b>)[2];`, { loader: { ".js": "jsx" }, jsxFactory: "Array.of" }, "4"],
    [`${INLINE}const s: number = <number>twice(2);`, { loader: { ".js": "ts" } }, "4"],
    [`${INLINE}const d = (x) => x; @d class A {} const s = twice(2);`, { target: "es2022" }, "4"],
  ])("keeps to its loaders and its syntax (%#)", async (code, config, printed) => {
    const project = new Project({ "k.jl": TWICE, "inline.js": INLINE, "app.js": `${code}\nconsole.log(String(s));` });
    await bundlers.esbuild.build(project, { config });
    expect(project.node("out/app.js")).toEqual(success(`${printed}\n`));
  });

  test("warns of a tag that it exports, or in a file that another plugin loads", async () => {
    const project = new Project({
      "app.js": 'import "./a.widget"; export * from "./all.js";',
      "a.widget": INLINE,
      "all.js": 'export { jl } from "dotfuse";',
    });
    const config = { loader: { ".widget": "js" }, write: false, sourcemap: false, platform: "node" };
    const { warnings } = await esbuild.build(await esbuildOptions(project, { config }));
    expect(warnings.map(({ detail }) => detail.code).sort()).toEqual(["inline-tag-misused", "inline-tag-uncompiled"]);
  });
});

test("without the plugin, a bundled tag says at run time that it holds the compiler", async () => {
  const project = new Project({ "app.js": `${INLINE}console.log(twice(1), jl\`f() = 3\`.f());` });
  expect(project.node("app.js")).toEqual(success("2 3\n"));
  await bundlers.esbuild.build(project, { config: { plugins: [], sourcemap: false } });
  const { stdout, stderr } = project.node("out/app.js");
  expect([stdout, stderr.match(/whole compiler/g)?.length]).toEqual(["2 3\n", 1]);
});

test("Rollup compiles the templates in what a later plugin makes of another kind of file", async () => {
  const project = new Project({ "a.widget": `<widget>\n${INLINE}console.log(twice(4));</widget>` });
  const widgets = { name: "widgets", transform: (code: string) => code.replace(/<\/?widget>\n?/g, "") };
  const bundle = await rollup({ input: project.path("a.widget"), plugins: [await plugin("rollup"), widgets] });
  await bundle.write({ file: project.path("out.js") });
  expect(project.read("out.js")).not.toContain("dotfuse'");
  expect(project.node("out.js")).toEqual(success("8\n"));
});

test("Vite's dependency optimiser compiles a package's kernels", async () => {
  const project = new Project({ "index.html": '<script type="module">import "lib";</script>' });
  project.write({
    "node_modules/lib/package.json": '{ "name": "lib", "type": "module", "main": "i.js" }',
    "node_modules/lib/i.js": `export { third } from "./k.jl";\n${INLINE}export { twice };`,
    "node_modules/lib/k.jl": "third(x::Float64) = x / 3",
  });
  const server = await createServer({ ...(await viteOptions(project)), server: { middlewareMode: true, ws: false } });
  onTestFinished(() => server.close());
  const optimizer = server.environments.client.depsOptimizer;
  await optimizer?.scanProcessing;
  await server.environments.client.waitForRequestsIdle();
  await optimizer?.metadata.discovered.lib?.processing;
  const use = 'import { third, twice } from "./node_modules/.vite/deps/lib.js"; console.log(third(twice(6)));';
  expect(project.node("--input-type=module", "-e", use)).toEqual(success("4\n"));
  for (const name of readdirSync(project.path("node_modules/.vite/deps"))) {
    expect(project.read(`node_modules/.vite/deps/${name}`)).not.toContain("CompileError");
  }
});
