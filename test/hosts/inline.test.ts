import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import * as runtime from "../../runtime/index.ts";
import { rewriteHost } from "../../src/inline/rewrite.ts";

const IMPORT = 'import { jl } from "dotfuse";\n';
const TWICE = "`twice(x::Float64) = 2x`";

const rewrite = (text: string, filename = "app.js") => rewriteHost(text, { filename, backend: "js" });

/** The `result` that a rewritten file exports. It may import nothing but the runtime. */
function resultOf(text: string, filename?: string): unknown {
  const loader = filename?.endsWith(".ts") ? "ts" : "tsx";
  const plainer = { format: "cjs", target: "es2022", loader, jsxFactory: "Array.of" } as const;
  const { code } = transformSync(rewrite(text, filename).code, plainer);
  const module = { exports: { result: undefined } };
  new Function("module", "require", code)(module, (name: string) => {
    expect(name).toBe("dotfuse/runtime");
    return runtime;
  });
  return module.exports.result;
}

describe("the tag is found", () => {
  test.each([
    ["app.js", `import { jl as julia } from 'dotfuse'\nexport const result = julia${TWICE}.twice(21)`],
    ["app.js", `import * as all from "dotfuse"; export const result = all.jl${TWICE}.twice(21);`],
    ["app.cjs", `const { jl } = require("dotfuse"); module.exports.result = jl${TWICE}.twice(21);`],
    ["app.jsx", `${IMPORT}export const result = (<b>{jl${TWICE}.twice(21)}</b>)[2];`],
    ["app.tsx", `${IMPORT}const n: number = 21; export const result = (<b>{jl${TWICE}.twice(n)}</b>)[2];`],
    [
      "app.ts",
      `import { jl, type Session } from "dotfuse"; interface K { jl: typeof jl; twice(x: number): number }
       export const result = <number>(jl<K>${TWICE} satisfies K).twice(21)!;`,
    ],
    ["app.js", `${IMPORT}export const result = (<b>{jl${TWICE}.twice(21)}</b>)[2];`],
    [
      "app.js",
      `${IMPORT}const d = (x) => x; export @d class A { @d accessor n } export const result = jl${TWICE}.twice(21);`,
    ],
    ["app.ts", `${IMPORT}enum Math {} export const result = jl\`f(x::Float64) = sqrt(x)\`.f(1764);`],
    [
      "app.js",
      `import * as all from "dotfuse"; const { jl } = all, n = 21; export const result = jl${TWICE}.twice(n);`,
    ],
    [
      "app.cjs",
      `function f() { const n = 21, tag = require("dotfuse").jl; return tag${TWICE}.twice(n) } module.exports.result = f();`,
    ],
    ["app.cjs", `module.exports.result = require("dotfuse").jl${TWICE}.twice(21);`],
    ["app.cjs", `const dotfuse_1 = require("dotfuse"); module.exports.result = (0, dotfuse_1.jl)${TWICE}.twice(21);`],
  ])("in %s (%#)", (filename, text) => {
    expect(resultOf(text, filename)).toBe(42);
  });

  test.each([
    "function f(jl) { return jl`no (` }",
    "const f = ({ a: [jl = 1] }) => jl`no (`;",
    "{ jl`no (`; let jl; }",
    "function f() { if (1) { var jl; } jl`no (`; }",
    "try {} catch (jl) { jl`no (` }",
    "for (const jl of []) jl`no (`;",
    "switch (1) { case 1: const jl = 1; default: jl`no (` }",
    "(function jl() { jl`no (` });",
    "({ jl: 1 }).jl`no (`;",
    "// jl`no (`",
  ])("but not where it is another name: %s", (statement) => {
    expect(rewrite(IMPORT + statement).code).toBe(`;\n${statement}`);
  });

  test("behind a dynamic import", async () => {
    const text = `export const result = (async () => { const { jl } = await import("dotfuse"); return jl${TWICE}.twice(21); })();`;
    expect(await resultOf(text)).toBe(42);
  });

  test("and not when it comes from another package", () => {
    const text = 'import { jl } from "other";\njl`no (`;';
    expect(rewrite(text).code).toBe(text);
  });
});

test("other imports stay, and so does a tag that is used as a value, with a warning", () => {
  expect(rewrite(`import { jl, compile } from "dotfuse";\njl${TWICE};`).code).toContain(
    'import { compile } from "dotfuse"',
  );
  const { code, warnings } = rewrite(`${IMPORT}export const tag = jl;`);
  expect(code).toContain(IMPORT);
  expect(warnings).toMatchObject([{ code: "inline-tag-misused", line: 2, column: 20 }]);
});

test.each([
  'export { jl } from "dotfuse";',
  'export { jl as julia } from "dotfuse";',
  'export * from "dotfuse";',
  'export * as all from "dotfuse";',
  `${IMPORT}export { jl };`,
  `${IMPORT}jl(["f() = 1"]);`,
  'import * as all from "dotfuse"; export default all;',
  'import * as all from "dotfuse"; use(all, ({ jl }) => jl);',
  'module.exports = require("dotfuse");',
  'export const { jl } = require("dotfuse");',
  `let { jl } = require("dotfuse"); jl = other; jl${TWICE};`,
  `import("dotfuse").then(({ jl }) => jl${TWICE});`,
])("a tag that leaves where it cannot be followed draws a warning: %s", (text) => {
  expect(rewrite(text)).toMatchObject({ code: text, warnings: [{ code: "inline-tag-misused" }] });
});

test.each([
  'export { compile } from "dotfuse";',
  'export type * from "dotfuse";',
  'import * as all from "dotfuse"; all.compile("k.jl");',
  'import("dotfuse").then((all) => all.evaluate("1"));',
  'const name = "dotfuse"; log("dotfuse", jl);',
])("the rest of the API draws none: %s", (text) => {
  expect(rewrite(text, "app.ts")).toMatchObject({ code: text, warnings: [] });
});

test("in code that was generated from a component, places are those of the component", () => {
  const generated = (kernel: string) => `${IMPORT}export const k = jl\`${kernel}\`;`;
  const fromComponent = (kernel: string) =>
    rewriteHost(generated(kernel), { filename: "App.vue" }, `<p/>\n\n<script>\n${generated(kernel)}</script>`);
  expect(() => fromComponent("f(x::Int) = y")).toThrow(/^App\.vue:5:33: error/);
  expect(fromComponent("f(x::Vector{Float64}) = x[2]").code).toContain("App.vue:5");
});

test("a kernel is set up once, takes the raw text, and is safe from the host's names", () => {
  const text = `${IMPORT}const Math = null, Float64Array = null, jlKernel1 = null;
    const get = () => jl\`f(a::Float64, n::Vector{Float64}) = sum(sqrt.(a.\\n))\`;
    export const result = [get() === get(), get().f(4, [16, 36]), jl${TWICE}.twice(1)];`;
  expect(resultOf(text)).toEqual([true, 5, 2]);
});

test("the faults of all kernels are reported at their places in the host", () => {
  const text = `${IMPORT}jl\`f(x::Int) = y\`;\njl\`\n  g(x::Int) = \${k} * x\``;
  const diagnostics = [
    expect.objectContaining({ file: "app.js", line: 2, column: 16 }),
    expect.objectContaining({ code: "inline-interpolation", line: 4, column: 15, length: 4 }),
  ];
  expect(() => rewrite(text)).toThrow(expect.objectContaining({ diagnostics }));
  expect(() => rewrite(`${IMPORT}let = = 1`)).toThrow(/^app\.js:2:\d+: error/);
});

test("errors at run time and the source map point into the host", () => {
  const text = `${IMPORT}const k = jl\`\n\n  at(x::Vector{Float64}, i::Int) = x[i] + 1234.5\`;\nexport const result = k.at([], 1);`;
  expect(() => resultOf(text)).toThrow(/app\.js:4/);
  const { code, map } = rewrite(text);
  function lineOf(needle: string): number | null {
    const before = code.slice(0, code.indexOf(needle)).split("\n");
    return originalPositionFor(new TraceMap(map), { line: before.length, column: before.at(-1)?.length ?? 0 }).line;
  }
  expect([lineOf("1234.5"), lineOf("k.at(")]).toEqual([4, 5]);
  expect(JSON.parse(map)).toMatchObject({ sources: ["app.js"], sourcesContent: [text] });
});
