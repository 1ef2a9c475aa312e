// The language server's threads, with a stand-in for the compiler that hangs or crashes on demand.
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Pool } from "../../src/lsp/pool.ts";
import { Folder } from "../support/project.ts";

const WORKER = `import { parentPort } from "node:worker_threads";
parentPort.on("message", ({ options: { filename } }) => {
  while (filename === "hang");
  if (filename === "crash") throw new Error("out of order");
  parentPort.postMessage("done");
});`;

function start(timeLimit: number) {
  const pool = new Pool(pathToFileURL(new Folder({ "worker.js": WORKER }).path("worker.js")));
  pool.timeLimit = timeLimit;
  return (filename: string) => {
    let drop = (): void => {};
    const failure = new Promise((end) => {
      drop = pool.run({ kernels: [], options: { filename }, unsaved: new Map() }, { report() {}, end });
    });
    return { failure, drop };
  };
}

test("a job that hangs holds up no other, and once dropped gives its thread back", async () => {
  const run = start(3600);
  const hung = [run("hang")];
  expect(await run("quick").failure).toBeUndefined();
  hung.push(run("hang"), run("hang"));
  const waiting = run("quick");
  for (const { drop } of hung) drop();
  expect(await waiting.failure).toBeUndefined();
});

test("a job is ended at the time limit", async () =>
  expect(await start(0.5)("hang").failure).toBe("compiling it takes more than 0.5 s"));

test("a crash is reported, and the next job runs", async () => {
  const run = start(3600);
  expect(await run("crash").failure).toContain("out of order");
  expect(await run("quick").failure).toBeUndefined();
});
