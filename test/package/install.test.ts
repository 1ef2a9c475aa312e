// Installs the last commit as a user would, outside the checkout. These tests need the npm registry.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { filesIn } from "../support/documents.ts";
import { Folder, ROOT, success } from "../support/project.ts";

function must(folder: Folder, command: string, ...args: string[]): string {
  const { status, stdout, stderr } = folder.run(command, args);
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function tarball(): string {
  const folder = new Folder();
  must(folder, "git", "clone", "--quiet", ROOT, "clone");
  must(folder, "npm", "ci", "--prefix", "clone", "--prefer-offline", "--ignore-scripts");
  must(folder, "npm", "pack", "./clone");
  return folder.path(`dotfuse-${manifest.version}.tgz`);
}

const TYPED_USE = `import { compile, CompileError, type EvaluateResult, evaluate } from "dotfuse";
import { createHeap } from "dotfuse/runtime";
import dotfuse from "dotfuse/esbuild";
export const code: string = compile("", { backend: "js" }).code;
export const result: Promise<EvaluateResult> = evaluate("1");
export const line = (error: CompileError): number => error.diagnostics[0].line;
export const zeros: Float64Array = createHeap(1024).zeros("Float64", 4);
// @ts-expect-error
dotfuse({ backend: "gpu" });
`;

test.each([
  ["npm pack's file", tarball],
  ["a git URL", () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`],
])("installed from %s, the command line, the API and the plugin work", (_, origin) => {
  const folder = new Folder({ ...filesIn("bundlers.md"), "typed.ts": TYPED_USE });
  const tools = (["vite", "typescript"] as const).map((name) => `${name}@${manifest.devDependencies[name]}`);
  must(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", origin(), ...tools);
  const npx = (...args: string[]) => must(folder, "npx", "--no", "--", ...args);

  expect(npx("dotfuse", "run", "-e", "sum(1:100)")).toBe("5050\n");
  npx("dotfuse", "compile", "src/kernels.jl", "--standalone", "--out-dir", "standalone");
  const required =
    'require("dotfuse").evaluate("6 * 7").then(({ text }) => console.log(text, typeof require("dotfuse/webpack")))';
  expect(folder.node("--input-type=commonjs", "-e", required)).toEqual(success("42 function\n"));
  const registered = 'import("./src/kernels.jl").then(({ smooth }) => console.log(smooth([4, 8, 16]).join()))';
  expect(folder.node("--import", "dotfuse/register", "-e", registered)).toEqual(success("9\n"));
  npx("tsc", "--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "typed.ts");

  // The walk through docs/bundlers.md.
  npx("dotfuse", "types", "src/kernels.jl");
  npx("tsc");
  npx("vite", "build", "--ssr", "src/main.ts");
  expect(folder.node("dist/main.js")).toEqual(success("Float64Array(2) [ 9, 11 ]\n"));
});
