// Follows the manual in an empty folder, command by command, from a fresh clone of the last commit.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Block, blocksIn, filesIn, follow, readPage } from "../support/documents.ts";
import { Folder, ROOT } from "../support/project.ts";
import { toolPath } from "../support/tools.ts";

let clone: string;

beforeAll(() => {
  clone = mkdtempSync(join(tmpdir(), "dotfuse-clone-"));
  execFileSync("git", ["clone", "--quiet", ROOT, clone]);
});
afterAll(() => rmSync(clone, { recursive: true, force: true }));

function followInEmptyFolder(blocks: Block[], files = {}): Folder {
  const folder = new Folder(files);
  rmSync(folder.path("package.json"));
  const prelude = `export npm_config_prefer_offline=true npm_config_audit=false
    pnpm() { node "${toolPath("pnpm/bin/pnpm.cjs")}" "$@"; }\n`;
  follow(blocks, folder, (commands) => prelude + commands.replaceAll("path/to/clone", clone));
  return folder;
}

test("the README's first example, in whose clone nothing has been installed", () => {
  const blocks = blocksIn("../README.md").filter(({ code }) => !code.includes("npm ci"));
  expect(blocks.map(({ code }) => code).join("")).toContain("npm install path/to/clone");
  followInEmptyFolder(blocks);
});

test("the tutorial", () => {
  followInEmptyFolder(blocksIn("tutorial.md"));
});

const recipes = [...readPage("recipes.md").matchAll(/^## (.*)/gm)].map(([, heading]) => heading);

test.each(recipes)("the recipe: %s", (heading) => {
  followInEmptyFolder([...blocksIn("tutorial.md", "1. Set up"), ...blocksIn("recipes.md", heading)]);
});

test("the line for pnpm", () => {
  const [, line] = /^\| pnpm \| `(.*?)`/m.exec(readPage("bundlers.md")) ?? [];
  const code = `echo '{ "type": "module" }' > package.json\n${line}\npnpm exec dotfuse compile kernels.jl\nnode main.js`;
  const printed = { language: "text", code: "Float64Array(2) [ 9, 11 ]\n" };
  followInEmptyFolder([{ language: "sh", code }, printed], filesIn("../README.md"));
});
