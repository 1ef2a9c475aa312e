// `dotfuse/threads` in a page or a web worker.
import { start, type ThreadHost, type ThreadOptions, type Threads } from "./pool.ts";

export type { ThreadOptions, Threads };

function spawn(...[onReady, onEnd]: Parameters<ThreadHost["spawn"]>): Worker {
  // Bundlers recognise just this spelling, and ship the worker as a file of its own.
  const worker = new Worker(new URL("./browser-worker.js", import.meta.url), { type: "module" });
  worker.onmessage = onReady;
  worker.onerror = (event) => onEnd(`a worker could not be loaded${event.message ? `: ${event.message}` : ""}`);
  return worker;
}

function obstacle(): string | undefined {
  if (typeof Worker === "undefined") return "this host has no workers";
  return typeof SharedArrayBuffer === "undefined" || globalThis.crossOriginIsolated === false
    ? "the page is not cross-origin isolated: serve it with Cross-Origin-Opener-Policy: same-origin and Cross-Origin-Embedder-Policy: require-corp"
    : undefined;
}

/** Lets large loops use several threads, from now on. Their results stay the same. */
export function startThreads(options?: ThreadOptions): Promise<Threads> {
  return start({ cores: globalThis.navigator?.hardwareConcurrency ?? 1, obstacle: obstacle(), spawn }, options);
}
