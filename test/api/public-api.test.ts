// What users may rely on. A change here needs a reason that is worth their trouble.
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { Project } from "../support/project.ts";

test("the entries and their exports", () => {
  const entries = Object.keys(manifest.exports).filter((entry) => entry !== "./package.json");
  const project = new Project({
    "list.js": `
      const names = {};
      for (const entry of ${JSON.stringify(entries)}) names[entry] = Object.keys(await import("dotfuse" + entry.slice(1)));
      console.log(JSON.stringify(names));`,
  });
  expect(JSON.parse(project.node("list.js").stdout)).toEqual({
    ".": ["CompileError", "compile", "createSession", "evaluate", "jl"],
    "./runtime": expect.arrayContaining(["createHeap"]),
    "./vite": ["default"],
    "./rollup": ["default"],
    "./esbuild": ["default"],
    "./webpack": ["default", "module.exports"],
    "./rspack": ["default", "module.exports"],
    "./bun": ["default"],
    "./jest": ["default"],
    "./jest/runtime": expect.arrayContaining(["createHeap"]),
    "./register": [],
    "./threads": ["startThreads"],
    "./plots": ["createPlotter", "toSvg"],
  });
  for (const entry of entries) {
    const conditions = Object.keys(Reflect.get(manifest.exports, entry));
    expect([conditions[0], conditions.at(-1)]).toEqual(["types", "default"]);
  }
});

test.each([
  [
    "run",
    "--eval --input --output --seed --threads --delimiter --decimal --header --no-header --missing --columns --rate",
  ],
  ["compile", "--output --out-dir --standalone --format --global-name --watch --seed"],
  ["types", ""],
  ["check", "--json"],
  ["explain", "--ir --wat"],
  ["repl", "--seed"],
  ["lsp", "--stdio"],
])("the flags of dotfuse %s", (command, own) => {
  const { stdout } = new Project().dotfuse(command, "--help");
  const flags = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
  expect(flags).toEqual(`--dialect --backend --int64 ${own} --help`.split(/ +/));
});
