// The pool under stress: whatever becomes of its workers, no call hangs and no write is lost or made twice.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { afterEach, expect, test, vi } from "vitest";
import { createHeap } from "../../../runtime/index.ts";
import { realm } from "../../../runtime/regions/arena.ts";
import { start, type ThreadHost } from "../../../runtime/threads/pool.ts";
import {
  CHUNKS,
  controlSize,
  INSTANCE,
  leftOf,
  returnedOf,
  SLEEPERS,
  takeChunks,
} from "../../../runtime/threads/protocol.ts";
import { compile } from "../../../src/index.ts";
import { kernelsOf } from "../../support/kernels.ts";
import { PATIENTLY, Project, success } from "../../support/project.ts";
import { chunksOf, startThreads } from "../../support/regions.ts";

const SOURCE = "function bump!(x::Vector{Float64})\nfor i in 1:length(x); x[i] += 1; end\nend";
const kernels = kernelsOf(SOURCE);
const x = createHeap(2 ** 21, { shared: true }).zeros("Float64", 200_000);

afterEach(() => startThreads({ count: 1 }).then(() => {}));

/** Each entry counts the calls, so a chunk that is skipped or run twice shows. */
function bump(calls: number): void {
  const expected = x[0] + calls;
  for (let k = 0; k < calls; k++) kernels.bump_(x);
  expect(x.findIndex((entry) => entry !== expected)).toBe(-1);
}

const untilWorkersHelp = (): Promise<void> =>
  vi.waitFor(() => expect(chunksOf(() => bump(50)).byWorkers).toBeGreaterThan(0), PATIENTLY);

/** A host whose workers run `prelude` before their own code, and which lists them. */
function hostWith(prelude: string, workerData?: unknown): ThreadHost & { workers: Worker[] } {
  const script = new URL("../../../dist/runtime/threads/node-worker.js", import.meta.url);
  const workers: Worker[] = [];
  return {
    workers,
    cores: availableParallelism(),
    spawn(onReady, onEnd) {
      const worker = new Worker(`${prelude}; import("${script}")`, { eval: true, execArgv: [], workerData });
      workers.push(worker);
      worker.on("exit", () => onEnd("a worker has exited"));
      return worker.once("message", onReady).on("error", (error: Error) => onEnd(error.message));
    },
  };
}

test("calls go on without a worker that is slow to start, and it joins in later", async () => {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const started = start(hostWith('Atomics.wait(require("node:worker_threads").workerData, 0, 0)', gate), { count: 2 });
  expect(chunksOf(() => bump(20))).toMatchObject({ byWorkers: 0 });
  await started;
  bump(20);
  Atomics.store(gate, 0, 1);
  Atomics.notify(gate, 0);
  await untilWorkersHelp();
});

test("workers that fail to load leave a count of 1 and the reason", async () => {
  const threads = await start(hostWith('throw new Error("no such file")'), { count: 3 });
  expect([threads.count, threads.reason, realm().pool]).toEqual([1, "no such file", undefined]);
  bump(3);
});

test("workers that are terminated between calls lose no write", async () => {
  for (let round = 0; round < 5; round++) {
    const host = hostWith("");
    const threads = await start(host, { count: 4 });
    await untilWorkersHelp();
    for (const [k, worker] of host.workers.entries()) {
      bump(30);
      // It ends some time during the next calls.
      void worker.terminate();
      bump(30);
      expect(threads.count).toBe(3 - k);
    }
    await threads.stop();
  }
});

test("a worker that is ended behind the pool's back causes no hang", async () => {
  for (let round = 0; round < 5; round++) {
    const host = hostWith("");
    const threads = await start(host, { count: 2 });
    await untilWorkersHelp();
    bump(30);
    const ended = Worker.prototype.terminate.call(host.workers[0]);
    bump(30);
    await ended;
    await threads.stop();
  }
});

test("a worker that is held up until a job of another instance leaves that job's chunk to the caller", () => {
  const control = new Int32Array(controlSize(2));
  [control[INSTANCE], control[CHUNKS], control[leftOf(0)], control[leftOf(1)]] = [2, 10, 5, 5];
  const run = vi.fn();
  expect(takeChunks(control, 1, 2, 1, run)).toBe(1);
  expect(run).not.toHaveBeenCalled();
  expect(takeChunks(control, 0, 2, 2, run)).toBe(9);
  const chunks = [...run.mock.calls.map(([, , chunk]) => chunk), control[returnedOf(1)] - 1];
  expect(chunks.sort()).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test("after `stop`, awaited or not, calls run on one thread, and threads can start again", async () => {
  for (let round = 0; round < 6; round++) {
    const threads = await startThreads({ count: 3 });
    await untilWorkersHelp();
    const stopped = threads.stop();
    bump(20);
    await Promise.all([stopped, threads.stop()]);
    bump(20);
    expect([threads.count, realm().pool]).toEqual([1, undefined]);
  }
});

test("a second start shares the workers if it asks for as many, and replaces them otherwise", async () => {
  const [first, second] = await Promise.all([startThreads({ count: 2 }), startThreads({ count: 2 })]);
  expect(second).toBe(first);
  const starts = [4, 2, 5, 3].map((count) => {
    const started = startThreads({ count });
    bump(5);
    return started;
  });
  expect([first, ...(await Promise.all(starts))].map(({ count }) => count)).toEqual([1, 1, 1, 1, 3]);
  await first.stop();
  await untilWorkersHelp();
});

test("more threads than cores, with pauses in which they fall asleep", async () => {
  const count = Math.min(4 * availableParallelism() + 1, 33);
  expect((await startThreads({ count })).count).toBe(count);
  for (let round = 0; round < 40; round++) {
    bump(25);
    await sleep(round % 4);
  }
  await untilWorkersHelp();
});

test("idle workers sleep, and wake for the next call", async () => {
  const threads = await startThreads({ count: 3 });
  const control: Int32Array = Reflect.get(threads, "control");
  for (let round = 0; round < 2; round++) {
    await untilWorkersHelp();
    await vi.waitFor(() => expect(Atomics.load(control, SLEEPERS)).toBe(2), PATIENTLY);
  }
});

test("by default there is a thread for each core, up to the limit", async () => {
  expect((await startThreads()).count).toBe(Math.min(availableParallelism(), 256));
  const spawn: ThreadHost["spawn"] = (onReady) => ({ postMessage: onReady, terminate() {} });
  expect((await start({ cores: 384, spawn })).count).toBe(256);
});

test.each([0, 1.5, 257, "2"])("a count of %j is refused", async (count) => {
  await expect(startThreads({ count: count as number })).rejects.toThrow(RangeError);
});

function application(prelude: string, entry = "dotfuse/threads"): Project {
  const main = `${prelude}
    const { createHeap } = await import("dotfuse/runtime");
    const { startThreads } = await import("${entry}");
    const { bump_ } = await import("./kernels.js");
    const { count, reason } = await startThreads({ count: 3 });
    const x = createHeap(2 ** 21, { shared: true }).zeros("Float64", 200_000);
    for (let k = 0; k < 100; k++) bump_(x);
    console.log([count, reason, ...new Set(x)].join());`;
  return new Project({ "kernels.js": compile(SOURCE).code, "main.js": main });
}

test("a kernel that got its scratch space before the threads started still reaches them", () => {
  const source = `function fold!(y::Vector{Float64})
    t = exp.(y)
    print(".")
    for i in 1:length(y); y[i] = log(t[i] * t[end+1-i]) + sin(t[i]) - sin(t[end+1-i]); end
  end`;
  const main = `import { startThreads } from "dotfuse/threads";
    import { fold_ } from "./kernels.js";
    const [before, after] = [0, 1].map(() => Float64Array.from({ length: 1e5 }, (_, k) => k / 1e5));
    fold_(before);
    const pool = await startThreads({ count: 2 });
    const fork = pool.fork.bind(pool);
    let forks = 0;
    pool.fork = (...job) => (forks++, fork(...job));
    fold_(after);
    console.error(String([forks > 0, after.join() === before.join()]));`;
  const project = new Project({ "kernels.js": compile(source).code, "main.js": main });
  expect(project.node("main.js").stderr).toBe("true,true\n");
});

test("workers that nobody stops keep neither a process nor a worker alive", async () => {
  const project = application("");
  expect(project.node("main.js")).toEqual(success("3,,100\n"));
  const worker = new Worker(project.path("main.js"), { execArgv: [], stdout: true });
  const [[printed], [status]] = await Promise.all([once(worker.stdout, "data"), once(worker, "exit")]);
  expect([String(printed), status]).toEqual(["3,,100\n", 0]);
});

test.each([
  ["shared memory", "delete globalThis.SharedArrayBuffer;", undefined],
  ["WebAssembly", "delete globalThis.WebAssembly;", undefined],
  ["workers", "", "./node_modules/dotfuse/dist/runtime/threads/browser.js"],
])("without %s, there is one thread and a reason", (missing, prelude, entry) => {
  expect(application(prelude, entry).node("main.js")).toEqual(success(`1,this host has no ${missing},100\n`));
});
