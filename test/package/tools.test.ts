// The plugin and the loaders under the real tools that they are for. The first run needs the npm registry.
import { describe, expect, test } from "vitest";
import { filesIn } from "../support/documents.ts";
import { type Outcome, type Project, success, TWICE } from "../support/project.ts";
import { bunPath, projectWith, toolPath } from "../support/tools.ts";

const KERNELS = { "k.jl": 'include("gain.jl")\namplify(x::Float64) = gain() * x', "gain.jl": "gain() = 10" };
const INLINE = `import { jl } from "dotfuse";\nconst { twice } = jl\`${TWICE}\`;\n`;
const APP = `${INLINE}import { amplify } from "./k.jl";\nconsole.log(String(amplify(twice(2))));`;
const MISTAKE = { "k.jl": "\namplify(x::Float64) = nowhere" };

function succeeded({ status, stdout, stderr }: Outcome): string {
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

function expectCompiled(project: Project, file: string, printed: string): void {
  expect(project.read(file)).not.toMatch(/CompileError|["']dotfuse["']/);
  expect(project.node(file)).toEqual(success(printed));
}

describe("Bun", () => {
  const BUILD = `import dotfuse from "dotfuse/bun";
    await Bun.build({ entrypoints: ["app.ts"], outdir: "out", plugins: [dotfuse()] });`;

  test("bundles files and templates, and leaves text alone", () => {
    const text = 'import text from "./gain.jl" with { type: "text" }; console.log(text as string);';
    const project = projectWith([], { ...KERNELS, "app.ts": APP + text, "build.js": BUILD });
    expect(project.run(bunPath(), ["build.js"])).toEqual(success(""));
    expectCompiled(project, "out/app.js", "40\ngain() = 10\n");
    project.write(MISTAKE);
    expect(project.run(bunPath(), ["build.js"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("k.jl:2:23"),
    });
  });

  test("runs them, with the manual's bunfig.toml", () => {
    const project = projectWith([], {
      ...KERNELS,
      "app.ts": APP,
      "bunfig.toml": filesIn("bundlers.md")["bunfig.toml"],
    });
    expect(project.run(bunPath(), ["app.ts"])).toEqual(success("40\n"));
  });
});

const CLEAN_BUILD = success(expect.stringMatching(/^\w+ compiled successfully\n$/));

/** A script that builds app.js into out/main.cjs with webpack or Rspack, and prints every message. */
function webpackScript(tool: string, entry: string, more: string): string {
  return `const dotfuse = require("dotfuse/${entry}");
    const config = { mode: "development", devtool: "source-map", target: "node", entry: "./app.js", plugins: [],
      output: { path: __dirname + "/out", filename: "main.cjs" }, ${more} };
    config.plugins.push(dotfuse({ seed: Number(process.argv[2] ?? 1) }));
    const tool = require("${tool}");
    const compiler = (tool.rspack ?? tool)(config);
    const plain = { preset: "errors-warnings", colors: false };
    compiler.run((error, stats) => compiler.close(() => console.log(error ?? stats.toString(plain))));`;
}

describe("Rspack", () => {
  const rspackProject = (more: string, files: object) =>
    projectWith(["@rspack/core"], { ...KERNELS, "build.cjs": webpackScript("@rspack/core", "rspack", more), ...files });

  test("bundles files and templates, leaves text alone, and shows a diagnostic", () => {
    const text = 'import text from "./gain.jl?source"; console.log(text);';
    const project = rspackProject('module: { rules: [{ resourceQuery: /source/, type: "asset/source" }] }', {
      "app.js": APP + text,
    });
    expect(project.node("build.cjs")).toEqual(CLEAN_BUILD);
    expectCompiled(project, "out/main.cjs", "40\ngain() = 10\n");
    project.write(MISTAKE);
    expect(project.node("build.cjs").stdout).toContain("k.jl:2:23: error");
  });

  test("its cache follows the options and the included files", () => {
    const project = rspackProject('cache: { type: "persistent" }', { "app.js": APP, "gain.jl": "gain() = rand()" });
    const printedWith = (seed: string) =>
      succeeded(project.node("build.cjs", seed)) && project.node("out/main.cjs").stdout;
    expect(printedWith("1")).not.toBe(printedWith("2"));
    project.write({ "gain.jl": "gain() = 3" });
    expect(printedWith("2")).toBe("12\n");
  });

  test("warns of a template in a file of unknown kind", () => {
    const project = rspackProject("", { "app.js": 'import "./a.widget";', "a.widget": INLINE });
    expect(project.node("build.cjs").stdout).toContain("inline-tag-uncompiled");
  });
});

const VUE = {
  name: "App.vue",
  tools: ["vue", "@vitejs/plugin-vue"],
  config: 'import framework from "@vitejs/plugin-vue";',
  component: (attributes: string, script: string) =>
    `<template>{{ n }}</template>\n<script setup${attributes}>\n${script}</script>`,
  app: `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer"; import App from "./App.vue";
    renderToString(createSSRApp(App)).then(console.log);`,
};
const SVELTE = {
  name: "App.svelte",
  tools: ["svelte", "@sveltejs/vite-plugin-svelte"],
  config: 'import { svelte as framework } from "@sveltejs/vite-plugin-svelte";',
  component: (attributes: string, script: string) => `{n}\n<script${attributes}>\n${script}</script>`,
  app: `import { render } from "svelte/server"; import App from "./App.svelte";
    console.log(render(App).body.replace(/<!--.*?-->/g, ""));`,
};

describe.each([VUE, SVELTE])("a template in $name", ({ name, tools, config, component, app }) => {
  const DEVELOP = `const server = await (await import("vite")).createServer({ server: { middlewareMode: true, ws: false } });
    const { code } = await server.transformRequest("/${name}");
    console.log(code.includes("jlKernel"), /\\bjl\\b(?!\\(\\))/.test(code.split("jlKernel1Exports")[0]));
    process.exit();`;

  test.each([
    ["JavaScript", "", "const n = twice(2);"],
    ["TypeScript", ' lang="ts"', "const n: number = twice(2) as number;"],
  ])("is compiled by Vite, in %s", (_, attributes, script) => {
    const project = projectWith(["vite", ...tools], {
      "vite.config.js": `${config} import dotfuse from "dotfuse/vite"; export default { plugins: [dotfuse(), framework()] };`,
      [name]: component(attributes, INLINE + script),
      "app.js": app,
    });
    const build = () => project.node(toolPath("vite/bin/vite.js"), "build", "--ssr", "app.js");
    expect(succeeded(build())).not.toContain("whole compiler");
    expectCompiled(project, "dist/app.js", "4\n");
    expect(succeeded(project.node("--input-type=module", "-e", DEVELOP))).toMatch(
      /^(?!.*whole compiler).*true false\n/s,
    );
    project.write({ [name]: component(attributes, INLINE.replace("2x", "2y") + script) });
    expect(build()).toMatchObject({ status: 1, stderr: expect.stringMatching(`${name}.*:4:42`) });
  });
});

test("a template in a Vue component is compiled by webpack", () => {
  const vue = `module: { rules: [{ test: /\\.vue$/, loader: "vue-loader" }] }, externals: /^vue(\\/|$)/, externalsType: "commonjs",
    plugins: [new (require("vue-loader").VueLoaderPlugin)()]`;
  const project = projectWith(["webpack", "vue", "vue-loader"], {
    "build.cjs": webpackScript("webpack", "webpack", vue),
    "App.vue": VUE.component("", `${INLINE}const n = twice(2);`),
    "app.js": VUE.app,
  });
  expect(project.node("build.cjs")).toEqual(CLEAN_BUILD);
  expectCompiled(project, "out/main.cjs", "4\n");
});

test("Vite 7 builds, and optimises a package's kernels with esbuild", () => {
  const project = projectWith(["vite-7"], {
    "vite.config.js": 'import dotfuse from "dotfuse/vite"; export default { plugins: [dotfuse()] };',
    "index.html": '<script type="module">import "lib";</script>',
    "app.js": APP,
    ...KERNELS,
  });
  project.write({
    "node_modules/lib/index.js": 'export * from "./k.jl";',
    "node_modules/lib/k.jl": TWICE,
    "node_modules/lib/package.json": "{}",
  });
  succeeded(project.node(toolPath("vite-7/bin/vite.js"), "optimize"));
  expect(project.read("node_modules/.vite/deps/lib.js")).toContain("function twice");
  succeeded(project.node(toolPath("vite-7/bin/vite.js"), "build", "--ssr", "app.js"));
  expectCompiled(project, "dist/app.js", "40\n");
});

describe("test runners", () => {
  const CHECKS = `test("kernels", () => {
    expect([amplify(twice(2)), same(createHeap(64).copy(Float64Array.of(1)))]).toEqual([40, Float64Array.of(1)]);
  });`;
  const SAME = "const { same } = jl`same(x::Vector{Float64}) = copy(x)`;";
  const ESM = `${INLINE}import { amplify } from "./k.jl"; import { createHeap } from "dotfuse/runtime"; ${SAME}${CHECKS}`;
  const COMMONJS = ESM.replace(/import ({ \w+ }) from (".*?")/g, "const $1 = require($2)");

  test("Vitest takes the plugin for Vite", () => {
    const project = projectWith(["vitest"], {
      ...KERNELS,
      "k.test.js": ESM,
      "vite.config.js": filesIn("bundlers.md")["vite.config.js"],
    });
    expect(succeeded(project.node(toolPath("vitest/vitest.mjs"), "run", "--globals"))).toContain("1 passed");
  });

  test("Jest runs CommonJS with the manual's configuration, and its cache follows an included file", () => {
    const config = filesIn("bundlers.md")["jest.config.cjs"];
    const project = projectWith([], {
      ...KERNELS,
      "package.json": "{}",
      "k.test.js": COMMONJS,
      "jest.config.cjs": config,
    });
    const jest = () =>
      project.node(toolPath("jest/bin/jest.js"), "--cacheDirectory", project.path("node_modules/.cache"), "--coverage");
    expect(succeeded(jest())).toContain("1 passed");
    project.write({ "gain.jl": "gain() = 11" });
    expect(jest().stderr).toMatch(/\+ +44/);
    project.write(MISTAKE);
    expect(jest().stderr).toContain("k.jl:2:23: error");
  });

  test("Jest runs ES modules", () => {
    const config =
      'export default { transform: { "\\\\.(jl|test\\\\.js)$": ["dotfuse/jest", { dialect: "modern" }] }, extensionsToTreatAsEsm: [".jl"] };';
    const project = projectWith([], { ...KERNELS, "k.test.js": ESM, "jest.config.js": config });
    expect(succeeded(project.node("--experimental-vm-modules", toolPath("jest/bin/jest.js"), "--no-cache"))).toContain(
      "1 passed",
    );
  });
});

test.each(["node-22", "node-26"])(
  "under %s, dotfuse/register serves import and require, and is not deprecated",
  (node) => {
    const project = projectWith([], {
      ...KERNELS,
      "app.js": APP,
      "app.cjs": 'console.log(require("./k.jl").amplify(4));',
    });
    const run = (flag: string, file: string) =>
      project.run(toolPath(`${node}/bin/node`), [flag, "dotfuse/register", file]);
    for (const outcome of [run("--import", "app.js"), run("--import", "app.cjs"), run("--require", "app.cjs")]) {
      expect(outcome).toEqual(success("40\n"));
    }
    project.write(MISTAKE);
    expect(run("--import", "app.js")).toMatchObject({ status: 1, stderr: expect.stringContaining("k.jl:2:23: error") });
  },
);
