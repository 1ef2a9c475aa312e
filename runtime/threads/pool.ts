// The caller's side of protocol.ts, for any host that has workers.
import type { RunChunk } from "../convention.ts";
import { type Arena, type Instance, type Pool, realm } from "../regions/arena.ts";
import { Pacing } from "./pacing.ts";
import {
  busyOf,
  CHUNKS,
  COPY_CHUNK,
  controlSize,
  copier,
  DONE,
  FRAME,
  firstChunkOf,
  HAS_FAILED,
  HAS_RETURNS,
  INSTANCE,
  leftOf,
  MAIL,
  type Message,
  retiredOf,
  returnedOf,
  runChunk,
  SHARE,
  SIGNAL,
  SLEEPERS,
  spin,
  TASK,
  TOP,
  takeChunks,
} from "./protocol.ts";

export interface ThreadOptions {
  /** How many threads work on a loop, the caller among them. By default, one for each core. */
  count?: number;
}

export interface Threads {
  /** How many threads there are, the caller among them. */
  readonly count: number;
  /** Why there are fewer than were asked for, if there are. */
  readonly reason?: string;
  /** Ends the workers. Later calls run on one thread. */
  stop(): Promise<void>;
}

export interface WorkerHandle {
  postMessage(message: Message): void;
  terminate(): unknown;
}

export interface ThreadHost {
  readonly cores: number;
  /** Why this host cannot have threads, if it cannot. */
  readonly obstacle?: string;
  /** Calls `onReady` at the worker's first message, and `onEnd` if it fails or exits. */
  spawn(onReady: () => void, onEnd: (reason: string) => void): WorkerHandle;
}

const MAX_COUNT = 256;
/** In milliseconds. A worker that takes longer to start is not waited for, and joins in when it is ready. */
const START_TIME = 3000;
/** The milliseconds that a thread watches before it sleeps: about as long as a wake-up takes, or less where threads wait for a core. */
const SPIN_TIME = { idle: 0.3, crowded: 0.02 };
/** With fewer chunks than this, the caller copies by itself. */
const MIN_COPY_CHUNKS = 4;

class Workers implements Pool, Threads {
  reason?: string;
  readonly started: Promise<Threads>;
  private readonly control: Int32Array;
  private readonly workers: WorkerHandle[] = [];
  private readonly spinTime: number;
  /** The number under which the workers know each instance. */
  private readonly ids = new WeakMap<object, number>();
  private readonly forgotten = new FinalizationRegistry<number>((id) => this.send({ kind: "forget", id }));
  private readonly copiers = new WeakMap<Arena, RunChunk>();
  private readonly pacing = new Pacing(() => performance.now());
  private lastId = 0;
  private mayBlock = true;

  constructor(
    readonly size: number,
    host: ThreadHost,
  ) {
    this.control = new Int32Array(new SharedArrayBuffer(controlSize(size)));
    this.spinTime = size > host.cores ? SPIN_TIME.crowded : SPIN_TIME.idle;
    const starts = Array.from(
      { length: size - 1 },
      (_, k) => new Promise<void>((resolve) => this.spawn(k + 1, host, resolve)),
    );
    this.started = new Promise((resolve) => {
      const timer = setTimeout(() => resolve(this), START_TIME);
      Promise.all(starts).then(() => {
        clearTimeout(timer);
        resolve(this);
      });
    });
  }

  get count(): number {
    let count = 1;
    for (let thread = 1; thread < this.size; thread++) count += 1 - this.control[retiredOf(thread)];
    return count;
  }

  private spawn(thread: number, host: ThreadHost, settle: () => void): void {
    const { control, size: count, spinTime } = this;
    const retire = (): void => {
      Atomics.store(control, retiredOf(thread), 1);
      this.signal();
      settle();
    };
    const onEnd = (reason: string): void => {
      if (!control[retiredOf(thread)]) this.reason ??= reason;
      Atomics.store(control, busyOf(thread), 0);
      retire();
    };
    try {
      const worker = host.spawn(settle, onEnd);
      // A worker that ended with a chunk in hand would lose it. So it is told first, and ended once it can take no more.
      const terminate = worker.terminate.bind(worker);
      worker.terminate = async () => {
        retire();
        while (Atomics.load(control, busyOf(thread))) await new Promise((resolve) => setTimeout(resolve));
        return terminate();
      };
      worker.postMessage({ kind: "start", control, thread, count, spinTime });
      this.workers.push(worker);
    } catch (error) {
      onEnd(`a worker could not start: ${(error as Error).message}`);
    }
  }

  private signal(): void {
    Atomics.add(this.control, SIGNAL, 1);
    if (Atomics.load(this.control, SLEEPERS) > 0) Atomics.notify(this.control, SIGNAL);
  }

  private send(message: Message): void {
    for (const worker of this.workers) worker.postMessage(message);
    Atomics.add(this.control, MAIL, 1);
    this.signal();
  }

  /** `key` stands for the module as it is linked to the arena. */
  private idOf(arena: Arena, key: object, module?: WebAssembly.Module): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      id = ++this.lastId;
      this.ids.set(key, id);
      // A worker must not keep alive a heap that the program has dropped.
      this.forgotten.register(arena, id);
      this.send({ kind: "instance", id, module, memory: arena.memory });
    }
    return id;
  }

  fork(arena: Arena, instance: Instance, task: number, frame: number, chunks: number, free: number): void {
    const top = Math.ceil((free >>> 0) / 64) * 64;
    this.control[TOP] = top;
    this.control[SHARE] = Math.floor(Math.max(0, arena.limit - top) / this.size / 64) * 64;
    this.share(this.idOf(arena, instance, instance.module), instance.exports.at(-1) as RunChunk, task, frame, chunks);
  }

  copy(arena: Arena, target: number, start: number, size: number): void {
    const chunks = size < MIN_COPY_CHUNKS * COPY_CHUNK ? 0 : Math.floor(size / COPY_CHUNK);
    if (chunks > 0) {
      if (!this.copiers.has(arena)) this.copiers.set(arena, copier(arena.memory));
      this.share(this.idOf(arena, arena), this.copiers.get(arena) as RunChunk, (target - start) | 0, start | 0, chunks);
    }
    arena.bytes.copyWithin(target + chunks * COPY_CHUNK, start + chunks * COPY_CHUNK, start + size);
  }

  private share(id: number, run: RunChunk, task: number, frame: number, chunks: number): void {
    const { control } = this;
    control[INSTANCE] = id;
    control[TASK] = task;
    control[FRAME] = frame;
    control[CHUNKS] = chunks;
    control[HAS_FAILED] = control[DONE] = 0;
    const first = this.pacing.isResting ? this.runAlone(chunks, run) : 0;
    if (first < chunks) this.offer(first, chunks, id, run);
    if (control[HAS_FAILED]) throw new Error("a chunk was abandoned");
  }

  private runAlone(chunks: number, run: RunChunk): number {
    return this.pacing.runAlone(chunks, (chunk) => runChunk(this.control, 0, chunk, run));
  }

  private offer(first: number, chunks: number, id: number, run: RunChunk): void {
    const { control, size } = this;
    for (let thread = 0; thread < size; thread++) {
      const start = Math.max(first, firstChunkOf(thread, chunks, size));
      Atomics.store(control, leftOf(thread), firstChunkOf(thread + 1, chunks, size) - start);
    }
    this.signal();
    const own = takeChunks(control, 0, size, id, run);
    this.waitFor(chunks - first - own);
    const wasHelped = own < chunks - first;
    // A worker that is still waking costs nothing.
    if (wasHelped || control[SLEEPERS] === 0) this.pacing.record(wasHelped && own > 0);
    if (control[HAS_RETURNS] === 0) return;
    control[HAS_RETURNS] = 0;
    for (let thread = 1; thread < size; thread++) {
      if (control[returnedOf(thread)]) runChunk(control, 0, control[returnedOf(thread)] - 1, run);
      control[returnedOf(thread)] = 0;
    }
  }

  /** Until the workers have done so many chunks. */
  private waitFor(chunks: number): void {
    const { control } = this;
    for (let done = Atomics.load(control, DONE); done < chunks; done = Atomics.load(control, DONE)) {
      if (spin(control, DONE, done, this.spinTime) || !this.mayBlock) continue;
      try {
        Atomics.wait(control, DONE, done);
      } catch {
        // A page's main thread may not sleep.
        this.mayBlock = false;
      }
    }
  }

  async stop(): Promise<void> {
    const state = realm();
    if (state.pool === this) state.pool = undefined;
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }
}

/** Workers run nothing else. */
function obstacleToWebAssembly(): string | undefined {
  if (typeof WebAssembly === "undefined") return "this host has no WebAssembly";
  try {
    // An empty module: the magic number and the version.
    new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0));
    return undefined;
  } catch {
    return "WebAssembly is forbidden here: a Content-Security-Policy needs 'wasm-unsafe-eval' in its script-src";
  }
}

const alone = (reason?: string): Threads => ({ count: 1, reason, stop: async () => {} });

export async function start(
  host: ThreadHost,
  { count = Math.min(host.cores, MAX_COUNT) }: ThreadOptions = {},
): Promise<Threads> {
  if (!Number.isInteger(count) || count < 1 || count > MAX_COUNT)
    throw new RangeError(`startThreads: count must be a whole number from 1 to ${MAX_COUNT}, but is ${String(count)}`);
  const state = realm();
  // It may be that of another copy of the runtime.
  const running = state.pool as Workers | undefined;
  if (running?.count === count) return running.started;
  const stopped = running?.stop();
  const obstacle = host.obstacle ?? obstacleToWebAssembly();
  if (count === 1 || obstacle) {
    await stopped;
    return alone(count === 1 ? undefined : obstacle);
  }
  const workers = new Workers(count, host);
  state.pool = workers;
  // Ordinary arrays must from now on be copied to memory that the workers see.
  if (state.own && !state.own.isShared) {
    state.own.isOld = true;
    state.own = undefined;
  }
  await Promise.all([stopped, workers.started]);
  if (workers.count === 1) await workers.stop();
  return workers;
}
