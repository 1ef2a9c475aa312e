// Other people's tools that only the package tests need. They are large, so they are no dependencies of the project:
// the first test that asks for them installs them in a cache.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Files, Project, ROOT } from "./project.ts";

const NODE = `npm:node-${process.platform}-${process.arch}`;

const TOOLS = {
  "@rspack/core": "2.3.7",
  "@sveltejs/vite-plugin-svelte": "7.3.3",
  "@vitejs/plugin-vue": "6.1.2",
  bun: "1.5.0",
  jest: "30.5.2",
  "node-22": `${NODE}@22.24.0`,
  "node-26": `${NODE}@26.15.1`,
  pnpm: "10.34.10",
  svelte: "5.61.1",
  "vite-7": "npm:vite@7.3.8",
  vue: "3.5.48",
  "vue-loader": "17.4.2",
};

/** A path among the installed tools, or else among the project's own packages. Those find each other too. */
export function toolPath(path: string): string {
  const manifest = JSON.stringify({ private: true, dependencies: TOOLS });
  const folder = join(
    ROOT,
    "node_modules/.cache",
    `tools-${createHash("sha256").update(manifest).digest("hex").slice(0, 8)}`,
  );
  if (!existsSync(join(folder, "package-lock.json"))) {
    // Test files run side by side, so each installs apart, and the first to finish gives its folder the name.
    const draft = `${folder}-${process.pid}`;
    mkdirSync(draft, { recursive: true });
    writeFileSync(join(draft, "package.json"), manifest);
    const flags = ["--ignore-scripts", "--legacy-peer-deps", "--no-bin-links", "--prefer-offline", "--no-audit"];
    execFileSync("npm", ["install", "--prefix", draft, ...flags]);
    try {
      renameSync(draft, folder);
    } catch (error) {
      if (!existsSync(join(folder, "package-lock.json"))) throw error;
      rmSync(draft, { recursive: true });
    }
  }
  const installed = join(folder, "node_modules", path);
  return existsSync(installed) ? installed : join(ROOT, "node_modules", path);
}

/** Bun's executable lies in the package for this platform. */
export function bunPath(): string {
  return toolPath(`@oven/${readdirSync(toolPath("@oven"))[0]}/bin/bun`);
}

/** A project that has these tools installed. */
export function projectWith(tools: string[], files: Files): Project {
  const project = new Project(files);
  for (const name of tools) {
    const link = project.path(`node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(toolPath(name), link, "junction");
  }
  return project;
}
