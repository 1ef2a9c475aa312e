// An engine starts contenders. Each is `{ ask(command, number), pin(), stop() }`, in a process of its own.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { installPeers } from "./build.js";
import { inBench, root } from "./paths.js";

const PATIENCE_SECONDS = 60;

export class TooSlow extends Error {}

/**
 * Keeps a process's main thread on the last core. The cores of a virtual machine can differ in speed by half for seconds
 * at a time, and a process tends to stay where it started, so two copies of one program would otherwise seem to differ.
 * The engine's compiler and collector threads stay free. This does nothing without Linux's `taskset`.
 */
function pinToOneCore(pid) {
  if (process.platform !== "linux") return;
  const core = /^Cpus_allowed_list:.*\b(\d+)$/m.exec(readFileSync("/proc/self/status", "utf8"))?.[1];
  if (core) spawnSync("taskset", ["--cpu-list", "--pid", core, String(pid)]);
}

export function startProcess(command, args) {
  const child = spawn(command, args);
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let errors = "";
  const note = (text) => {
    errors += text;
  };
  child.stderr.on("data", note);
  child.stdin.on("error", note);
  child.on("error", note);
  const closed = new Promise((resolve) => child.on("close", resolve));
  return {
    async ask(name, number = 0) {
      child.stdin.write(`${name} ${number}\n`);
      const timer = setTimeout(() => child.kill(), PATIENCE_SECONDS * 1000);
      const { value, done } = await answers.next();
      clearTimeout(timer);
      if (!done) return JSON.parse(value);
      await closed;
      throw child.killed ? new TooSlow(`over ${PATIENCE_SECONDS} s`) : new Error(errors.trim());
    },
    pin: () => pinToOneCore(child.pid),
    stop: () => child.kill(),
  };
}

function processEngine(name, command, flags) {
  const start = (job) => startProcess(command, [...flags, inBench("harness/worker.js"), JSON.stringify(job)]);
  return { name, start, close() {} };
}

function bunEngine() {
  if (!process.env.BUN) installPeers();
  const bun = process.env.BUN ?? inBench("node_modules/.bin/bun");
  return processEngine(`Bun ${execFileSync(bun, ["--version"], { encoding: "utf8" }).trim()}`, bun, []);
}

async function chromiumEngine() {
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const server = createServer(serveModules);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const devTools = await browser.newBrowserCDPSession();
  async function renderers() {
    const { processInfo } = await devTools.send("SystemInfo.getProcessInfo");
    return processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  }
  // A page does not tell its process, so all are pinned. A page's workers are other threads, and stay free.
  const pinned = new Set();
  async function pin() {
    for (const pid of await renderers()) {
      if (!pinned.has(pid)) pinToOneCore(pid);
      pinned.add(pid);
    }
  }
  return {
    name: `Chromium ${browser.version()}`,
    async start(job) {
      // Each new page has its own context, and so its own renderer process.
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      const subject = await page.evaluateHandle(
        async (job) => (await import("/bench/harness/subject.js")).createSubject(job),
        job,
      );
      const ask = (name, number) => subject.evaluate((self, [name, number]) => self[name](number), [name, number]);
      return { ask, pin, stop: () => page.close() };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

async function serveModules({ url }, response) {
  // An isolated page gets the fine-grained clock.
  response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
  response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
  if (url === "/") return response.writeHead(200, { "Content-Type": "text/html" }).end("<!doctype html>");
  const isModule = /^\/(bench|dist)(\/\w[\w.-]*)+\.(js|wasm)$/.test(url);
  const content = isModule && (await readFile(join(root, url)).catch(() => undefined));
  const type = url.endsWith(".js") ? "text/javascript" : "application/wasm";
  return content ? response.writeHead(200, { "Content-Type": type }).end(content) : response.writeHead(404).end();
}

export const ENGINES = {
  node: () => processEngine(`Node ${process.versions.node}`, process.execPath, ["--expose-gc"]),
  bun: bunEngine,
  chromium: chromiumEngine,
};
