// Threads on real hosts, with the package installed from `npm pack`'s file. These tests need the npm registry.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import manifest from "../../package.json" with { type: "json" };
import { compile } from "../../src/index.ts";
import { openPage } from "../support/browser.ts";
import { plugin } from "../support/bundlers.ts";
import { filesIn } from "../support/documents.ts";
import { type Files, Folder, Project, ROOT, success } from "../support/project.ts";
import { bunPath, toolPath } from "../support/tools.ts";

let installed: string;

beforeAll(() => {
  installed = realpathSync(mkdtempSync(join(tmpdir(), "dotfuse-packed-")));
  // A copy without scripts, since packing the checkout would rebuild dist/ under the other tests.
  const source = join(installed, "source");
  for (const folder of ["bin", "dist"]) cpSync(join(ROOT, folder), join(source, folder), { recursive: true });
  writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  writeFileSync(join(installed, "package.json"), "{}");
  const npm = (...args: string[]) => execFileSync("npm", [...args, "--silent"], { cwd: installed });
  npm("pack", "./source");
  npm("install", "--prefer-offline", "--ignore-scripts", "--no-audit", `./dotfuse-${manifest.version}.tgz`);
});
afterAll(() => rmSync(installed, { recursive: true, force: true }));

function packed(files: Files): Folder {
  const folder = new Folder(files);
  cpSync(join(installed, "node_modules"), folder.path("node_modules"), { recursive: true });
  return folder;
}

const GUIDE = filesIn("threads.md");
const ISOLATED = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const POLICY = { "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
const page = (script: string): string => `<script type="module" src="${script}"></script>`;

/** Calls the guide's kernel, without threads and then with them until a worker has run a chunk. */
const TRIAL = `import { createHeap } from "dotfuse/runtime";
  import { startThreads } from "dotfuse/threads";
  import { ring_ } from "./kernels.jl";

  export async function trial() {
    const y = createHeap(8e6, { shared: true }).zeros("Float64", 1e6);
    const alone = ring_(y, 1e-5);
    const threads = await startThreads({ count: 2 });
    const { count, reason } = threads;
    const { pool } = globalThis[Symbol.for("dotfuse.1")];
    let [forked, own, isSame] = [0, 0, true];
    const fork = pool?.fork.bind(pool);
    const seen = new Set();
    if (pool) pool.fork = (arena, instance, task, frame, chunks, top) => {
      if (!seen.has(instance)) {
        const run = instance.exports.pop();
        instance.exports.push((...args) => (own++, run(...args)));
        seen.add(instance);
      }
      forked += chunks;
      fork(arena, instance, task, frame, chunks, top);
    };
    // It never yields to the event loop, as a program need not.
    for (let round = 0; round < 3 || (forked > 0 && forked === own && round < 3000); round++)
      isSame &&= ring_(y.fill(0), 1e-5) === alone;
    await threads.stop();
    isSame &&= ring_(y.fill(0), 1e-5) === alone;
    return { count, reason, helped: forked > own, isSame, energy: Math.round(alone) };
  }`;

/** The integral of exp(-2 decay i) / 2 is 1 / (4 decay). */
const ALONE = { count: 1, helped: false, isSame: true, energy: 25_000 };
const HELPED = { ...ALONE, count: 2, helped: true };

const APPLICATION = {
  "kernels.jl": GUIDE["src/kernels.jl"],
  "trial.js": TRIAL,
  "worker.js": 'import { trial } from "./trial.js"; trial().then((outcome) => postMessage(outcome));',
  "app.js": `import { trial } from "./trial.js";
    trial().then((main) => {
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => { document.body.textContent = JSON.stringify({ main, worker: data }); };
    });`,
  "index.html": page("./app.js"),
  "vite.config.js": 'import dotfuse from "dotfuse/vite"; export default { plugins: [dotfuse()] };',
};

type Headers = Record<string, string>;
/** Serves a project for one test, and gives its address. Without `headers`, it has those of its configuration. */
type Serve = (root: string, headers?: Headers) => Promise<string | undefined>;

const address = (headers?: Headers) => ({ host: "127.0.0.1", port: 0, ...(headers && { headers }) });

const serveOutput: Serve = async (root, headers) => {
  const server = await preview({ root, logLevel: "error", preview: address(headers) });
  onTestFinished(() => server.close());
  return server.resolvedUrls?.local[0];
};

async function develop(create: typeof createServer, root: string, headers?: Headers): ReturnType<Serve> {
  const server = await create({ root, logLevel: "error", server: address(headers) });
  onTestFinished(() => server.close());
  return (await server.listen()).resolvedUrls?.local[0];
}

const SERVERS: Record<string, Serve> = {
  "Vite's development server": (root, headers) => develop(createServer, root, headers),
  async "Vite 7's development server"(root, headers) {
    const vite = createRequire(import.meta.url)(toolPath("vite-7/dist/node/index.js"));
    return develop(vite.createServer, root, headers);
  },
  async "Vite's build"(root, headers) {
    await build({ root, logLevel: "error" });
    return serveOutput(root, headers);
  },
  async webpack(root, headers) {
    const compiler = webpack({
      context: root,
      mode: "production",
      entry: "./app.js",
      plugins: [await plugin("webpack")],
      output: { path: join(root, "dist") },
    });
    const problems = await new Promise((resolve) =>
      compiler.run((error, stats) =>
        resolve(error ?? (stats?.hasErrors() || stats?.hasWarnings() ? String(stats) : "")),
      ),
    );
    expect(problems).toBe("");
    writeFileSync(join(root, "dist/index.html"), '<script defer src="main.js"></script>');
    return serveOutput(root, headers);
  },
};

/** The first text that the page shows. */
async function shownAt(url = ""): Promise<string> {
  const { page, errors } = await openPage();
  await page.goto(url);
  // The development server may reload the page once it has bundled the dependencies.
  const text = () => page.innerText("body").catch(() => "");
  await expect.poll(async () => errors.length > 0 || (await text()) !== "", { timeout: 120_000 }).toBe(true);
  expect(errors).toEqual([]);
  return text();
}

const outcomeAt = async (url?: string): Promise<unknown> => JSON.parse(await shownAt(url));

describe("in Chromium", () => {
  test.each(Object.keys(SERVERS))(
    "%s gives threads to a page and to its worker, under a strict policy",
    async (name) => {
      const url = await SERVERS[name](packed(APPLICATION).root, { ...ISOLATED, ...POLICY });
      expect(await outcomeAt(url)).toEqual({ main: HELPED, worker: HELPED });
    },
  );

  test.each([
    ["Vite's development server", "packed"],
    ["Vite's development server", "linked"],
    ["Vite's build", "linked"],
  ])("the guide's project runs under %s, with the package %s", async (name, how) => {
    const files = { ...GUIDE, "index.html": page("/src/main.ts") };
    const { root } = how === "packed" ? packed(files) : new Project(files);
    expect(await shownAt(await SERVERS[name](root))).toBe("threads: 2, energy: 25000");
  });

  test.each([
    ["is not isolated", POLICY, /cross-origin isolated.*Opener-Policy.*Embedder-Policy/],
    ["forbids WebAssembly", { ...ISOLATED, "Content-Security-Policy": "default-src 'self'" }, /WebAssembly/],
  ])("a page that %s has one thread, and is told why", async (_, headers, reason) => {
    const alone = { ...ALONE, reason: expect.stringMatching(reason) };
    const url = await SERVERS["Vite's build"](packed(APPLICATION).root, headers);
    expect(await outcomeAt(url)).toEqual({ main: alone, worker: alone });
  });

  test("a module that the main thread may not compile runs there as JavaScript, and on threads in a worker", async () => {
    // A custom section of 2^23 zeros: its id 0, its size in LEB128, and its bytes, as the compiler encodes them.
    const padding = '"+U!U!U!/" + "+".repeat(2 ** 23)';
    const { code } = compile(GUIDE["src/kernels.jl"] as string);
    const padded = code.replace(/code: "(?:[^"\\]|\\.)*"/g, `$& + ${padding}`);
    const files = { ...APPLICATION, "padded.js": padded, "trial.js": TRIAL.replace("kernels.jl", "padded.js") };
    const url = await SERVERS["Vite's build"](packed(files).root, ISOLATED);
    expect(await outcomeAt(url)).toEqual({ main: { ...HELPED, helped: false }, worker: HELPED });
  });
});

test.each([
  ["Node", () => [process.execPath, "--import", "dotfuse/register"]],
  ["Bun", () => [bunPath()]],
])("in %s workers help, and the process ends without stopping them", (_, commandLine) => {
  const main = `import { startThreads } from "dotfuse/threads";
    import { trial } from "./trial.js";
    console.log(JSON.stringify(await trial()));
    await startThreads({ count: 3 });`;
  const folder = packed({ ...APPLICATION, "main.js": main, "bunfig.toml": filesIn("bundlers.md")["bunfig.toml"] });
  const [command, ...flags] = commandLine();
  expect(folder.run(command, [...flags, "main.js"])).toEqual(success(`${JSON.stringify(HELPED)}\n`));
});
