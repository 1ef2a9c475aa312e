// Runs compilations in threads, so that a slow one never holds up an answer, and one that crashes takes nothing along.
import { Worker } from "node:worker_threads";
import type { Job, Order, Report } from "./jobs.ts";

/** A slow file can hold two: one for its current version, and one for the last, during `GRACE_MS`. That leaves one free. */
const MAX_THREADS = 3;
/** How long a job that nobody wants may run on. A new thread starts cold, so it pays to let a quick one finish. */
const GRACE_MS = 1500;
const HEAP_MEGABYTES = 2048;

export interface Listener {
  report(report: Report): void;
  /** The last call, unless the job is dropped. `failure` says why it was cut short. */
  end(failure?: string): void;
}

interface Task {
  readonly order: Order;
  readonly listener: Listener;
  /** Set while it runs: ends its thread after so many milliseconds, unless it is done by then. */
  stopAfter?: (delay: number, failure: string) => void;
}

export class Pool {
  /** How long a job may take, in seconds. */
  timeLimit = 30;
  private readonly waiting: Task[] = [];
  private readonly idle: Worker[] = [];
  private running = 0;

  constructor(private readonly script: URL) {}

  /** Returns a function that drops the job. */
  run(job: Job, listener: Listener): () => void {
    const task: Task = { order: { ...job, dropped: new Int32Array(new SharedArrayBuffer(4)) }, listener };
    this.waiting.push(task);
    this.startNext();
    return () => {
      Atomics.store(task.order.dropped, 0, 1);
      if (this.waiting.includes(task)) this.waiting.splice(this.waiting.indexOf(task), 1);
      task.stopAfter?.(GRACE_MS, "it was dropped");
    };
  }

  private newThread(): Worker {
    // Standard output carries the protocol, so the thread gets none of it.
    const worker = new Worker(this.script, {
      stdout: true,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    });
    // An error that nothing listens for would end the server.
    worker.on("error", () => {});
    worker.on("exit", () => this.idle.includes(worker) && this.idle.splice(this.idle.indexOf(worker), 1));
    return worker;
  }

  private startNext(): void {
    const task = this.running < MAX_THREADS ? this.waiting.shift() : undefined;
    if (!task) return;
    const worker = this.idle.pop() ?? this.newThread();
    const timers: NodeJS.Timeout[] = [];
    const isWanted = (): boolean => Atomics.load(task.order.dropped, 0) === 0;
    const finish = (failure?: string): void => {
      worker.off("message", onMessage).off("error", onError);
      timers.forEach(clearTimeout);
      task.stopAfter = undefined;
      if (failure) void worker.terminate();
      else this.idle.push(worker);
      this.running--;
      if (isWanted()) task.listener.end(failure);
      this.startNext();
    };
    const onError = (error: Error): void => finish(`the compiler stopped (${error.message.split("\n")[0]})`);
    const onMessage = (message: Report | "done"): void => {
      if (message === "done") finish();
      else if (isWanted()) task.listener.report(message);
    };
    this.running++;
    task.stopAfter = (delay, failure) => timers.push(setTimeout(finish, delay, failure));
    task.stopAfter(this.timeLimit * 1000, `compiling it takes more than ${this.timeLimit} s`);
    worker.on("message", onMessage).on("error", onError).postMessage(task.order);
  }
}
