import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { moduleKindWarning } from "../../src/cli/module-kind.ts";
import { EXECUTABLE, Folder, Project, SMOOTH, success } from "../support/project.ts";

test("dotfuse types searches a folder, and passes over packages and the parts of other files", () => {
  const project = new Project({
    "src/a.jl": 'gain() = 2\ninclude("deep/part.jl")',
    "src/deep/part.jl": "f(x::Float64) = gain() * x",
    "src/deep/b.jl": SMOOTH,
    "src/node_modules/lib/c.jl": "no (",
    "empty/notes.txt": "",
  });
  expect(project.dotfuse("types", "src")).toEqual(success(""));
  expect(project.read("src/a.d.jl.ts")).toContain("function f(");
  expect(project.read("src/deep/b.d.jl.ts")).toContain("smoothInto");
  expect(project.has("src/deep/part.d.jl.ts")).toBe(false);
  expect(project.dotfuse("types", "empty")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no .jl file"),
  });
});

test("dotfuse compile warns where Node will load its output as CommonJS", () => {
  const project = new Project({ "package.json": '{ "type": "commonjs" }', "k.jl": SMOOTH });
  const { status, stderr } = project.dotfuse("compile", "k.jl", "--out-dir", "lib");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: lib.k\.js .*CommonJS.*\n.*type=module/)]);
});

test.each([
  ["{}", "k.js", "esm", true],
  ["{}", "k.js", "cjs", false],
  ["{}", "k.mjs", "esm", false],
  ["{}", "k.mjs", "cjs", true],
  ["{}", "k.js", "iife", false],
  ['{ "type": "module" }', "k.js", "esm", false],
  ['{ "type": "module" }', "k.js", "cjs", true],
  ['{ "type": "module" }', "k.cjs", "esm", true],
  ["{ broken", "k.js", "esm", false],
] as const)("under %s, %s as %s warns: %s", (manifest, name, format, warns) => {
  const folder = new Folder({ "package.json": manifest });
  expect(moduleKindWarning(folder.path(name), format) !== undefined).toBe(warns);
});

test("a clone that was never built says so", () => {
  const folder = new Folder({ "bin/dotfuse.js": readFileSync(EXECUTABLE) });
  expect(folder.node("bin/dotfuse.js")).toMatchObject({ status: 1, stderr: expect.stringContaining("npm ci") });
});
