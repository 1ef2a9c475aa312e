// `dotfuse/threads` in Node and Bun.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { start, type ThreadHost, type ThreadOptions, type Threads } from "./pool.ts";

export type { ThreadOptions, Threads };

function spawn(...[onReady, onEnd]: Parameters<ThreadHost["spawn"]>): Worker {
  // The process's own flags, such as loaders, are not meant for it.
  const worker = new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
  worker.once("message", onReady);
  worker.on("error", (error: Error) => onEnd(`a worker failed: ${error.message}`));
  worker.on("exit", () => onEnd("a worker has exited"));
  worker.unref();
  return worker;
}

/** Lets large loops use several threads, from now on. Their results stay the same. */
export function startThreads(options?: ThreadOptions): Promise<Threads> {
  const obstacle = typeof SharedArrayBuffer === "undefined" ? "this host has no shared memory" : undefined;
  return start({ cores: availableParallelism(), obstacle, spawn }, options);
}
