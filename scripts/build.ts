// Builds dist/. `--fast` leaves out the type declarations and the licence notices.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import * as convention from "../runtime/convention.ts";
import { buildSpecial } from "./build-special.ts";
import { embedLibrary } from "./embed-library.ts";
import { noticesFor } from "./notices.ts";

const root = fileURLToPath(new URL("..", import.meta.url));
const fast = process.argv.includes("--fast");
const manifest: { dependencies: Record<string, string> } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const common = { absWorkingDir: root, format: "esm", target: "es2022", logLevel: "error" } satisfies BuildOptions;

/** What every compilation loads goes into the executable's bundle, where the code cache covers it. */
const BUNDLED_IN_CLI = [
  "@jridgewell/gen-mapping",
  "@jridgewell/trace-mapping",
  "astring",
  "commander",
  "fastest-levenshtein",
  "reserved-identifiers",
  "watr",
];

/** Points the hosts in src/ at dist/runtime, the one instance that generated modules import too. */
const sharedRuntime: Plugin = {
  name: "shared-runtime",
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir, importer }) => {
      const target = relative(root, resolve(resolveDir, path)).replaceAll(sep, "/");
      if (!target.startsWith("runtime/") || !importer.startsWith(join(root, "src"))) return undefined;
      return { path: `./${target.replace(/\.ts$/, ".js")}`, external: true };
    });
  },
};

/** Keeps each file of the runtime a module of its own, so that a bundler drops the unused ones unread. */
const separateModules: Plugin = {
  name: "separate-modules",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: withLiterals(path, readFileSync(path, "utf8")).replace(/(\bfrom "\.[^"]*)\.ts"/g, '$1.js"'),
      loader: "ts",
    }));
  },
};

/**
 * The code that runs regions gets the convention's constants as literals. Neither bundlers nor engines can be relied on
 * to inline an imported constant, and that code must be small and quick.
 */
function withLiterals(path: string, source: string): string {
  if (!path.startsWith(join(root, "runtime/regions"))) return source;
  return source.replace(/^import \{[^}]*\} from "\.\.\/convention\.ts";$/m, "");
}

function buildRuntime(): Promise<unknown> {
  return build({
    ...common,
    entryPoints: ["runtime/**/*.ts"],
    outdir: "dist/runtime",
    // Only names that a file neither imports nor declares are replaced.
    define: Object.fromEntries(Object.entries(convention).map(([name, value]) => [name, String(value)])),
    plugins: [separateModules],
  });
}

/** For Jest, whose own `require` cannot load an ES module. */
function buildCommonJsRuntime(): Promise<unknown> {
  return build({
    ...common,
    entryPoints: ["runtime/index.ts"],
    outfile: "dist/runtime.cjs",
    platform: "node",
    bundle: true,
    format: "cjs",
  });
}

function buildEntries(): Promise<unknown> {
  const entries = {
    index: "src/index.ts",
    vite: "src/plugin/vite.ts",
    rollup: "src/plugin/rollup.ts",
    esbuild: "src/plugin/esbuild.ts",
    webpack: "src/plugin/webpack.ts",
    rspack: "src/plugin/rspack.ts",
    bun: "src/plugin/bun.ts",
    jest: "src/plugin/jest.ts",
    "webpack-loader": "src/plugin/webpack-loader.ts",
    load: "src/register/load.ts",
    register: "src/register/register.ts",
    hooks: "src/register/hooks.ts",
    "lsp-worker": "src/lsp/worker.ts",
  };
  return build({
    ...common,
    entryPoints: entries,
    outdir: "dist",
    bundle: true,
    splitting: true,
    platform: "node",
    packages: "external",
    plugins: [sharedRuntime],
  });
}

/** The plotter, with the parts of d3 that it uses and a font, so that a PNG has text on any machine. */
async function buildPlotter(): Promise<string[]> {
  const font = "node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf";
  const { metafile } = await build({
    ...common,
    entryPoints: { plots: "src/plot/index.ts", plotter: "src/plot/files/index.ts" },
    outdir: "dist",
    chunkNames: "plot-[hash]",
    bundle: true,
    splitting: true,
    mainFields: ["module", "main"],
    platform: "neutral",
    external: ["node:*"],
    plugins: [sharedRuntime],
    metafile: true,
  });
  copyFileSync(join(root, font), join(root, "dist/DejaVuSans.ttf"));
  return [...Object.keys(metafile.inputs), font];
}

/** One CommonJS file, since V8 caches only scripts, and the launcher that loads it. Returns the bundled files. */
async function buildExecutable(): Promise<string[]> {
  const { metafile } = await build({
    ...common,
    entryPoints: { cli: "src/cli/main.ts", "run-worker": "src/cli/run-worker.ts" },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    format: "cjs",
    platform: "node",
    external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED_IN_CLI.includes(name)),
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [sharedRuntime],
    metafile: true,
  });
  const hash = createHash("sha256").update(readFileSync(join(root, "dist/cli.cjs")));
  await build({
    ...common,
    entryPoints: ["src/cli/launch.ts"],
    outfile: "dist/launch.js",
    define: { BUNDLE_HASH: JSON.stringify(hash.digest("hex").slice(0, 16)) },
  });
  return Object.keys(metafile.inputs);
}

function writeDeclarations(): void {
  const tsc = join(dirname(fileURLToPath(import.meta.resolve("typescript/package.json"))), "bin/tsc");
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--rootDir", ".", "--outDir", "dist/types"];
  execFileSync(process.execPath, [tsc, ...flags], { cwd: root, stdio: "inherit" });
}

rmSync(join(root, "dist"), { recursive: true, force: true });
await Promise.all([embedLibrary(), buildSpecial()]);
const [inExecutable, inPlotter] = await Promise.all([
  buildExecutable(),
  buildPlotter(),
  buildEntries(),
  buildRuntime(),
  buildCommonJsRuntime(),
]);
if (!fast) {
  writeFileSync(join(root, "dist/NOTICES.txt"), noticesFor([...inExecutable, ...inPlotter], root));
  writeDeclarations();
}
