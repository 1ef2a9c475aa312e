// Gathers a program's output into blocks, since a system call for each line would make printing ten times slower.
//
// A program never yields, so no timer of its own thread could send the last lines when it falls silent and computes.
// The bytes therefore wait in shared memory, where a second thread looks for them.

const CAPACITY = 1 << 16;
/** The cells of the shared state. Only the holder of the lock sends bytes, or moves `SENT`. */
const CELLS = { FILLED: 0, SENT: 1, LOCK: 2, RUNNING: 3 };
const { FILLED, SENT, LOCK, RUNNING } = CELLS;

interface Shared {
  bytes: Uint8Array;
  state: Int32Array;
  cells: typeof CELLS;
}

/** The second thread. It is started from its text, so it can use nothing else in this file. */
function sendRegularly(): void {
  const { writeSync } = process.getBuiltinModule("node:fs");
  const { bytes, state, cells }: Shared = process.getBuiltinModule("node:worker_threads").workerData;
  const INTERVAL_MS = 20;
  Atomics.store(state, cells.RUNNING, 1);
  for (;;) {
    Atomics.wait(state, cells.RUNNING, 1, INTERVAL_MS);
    if (Atomics.compareExchange(state, cells.LOCK, 0, 1) !== 0) continue;
    try {
      const [sent, filled] = [state[cells.SENT], Atomics.load(state, cells.FILLED)];
      if (filled > sent) state[cells.SENT] += writeSync(1, bytes, sent, filled - sent);
    } catch {
      // The bytes stay, and the main thread meets the same fault when it sends them.
    }
    Atomics.store(state, cells.LOCK, 0);
    Atomics.notify(state, cells.LOCK);
  }
}

export class OutputBuffer {
  private readonly bytes = Buffer.from(new SharedArrayBuffer(CAPACITY));
  private readonly state = new Int32Array(new SharedArrayBuffer(16));
  private readonly send: (bytes: Uint8Array) => void;

  constructor(send: (bytes: Uint8Array) => void) {
    this.send = send;
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const workerData: Shared = { bytes: this.bytes, state: this.state, cells: CELLS };
    try {
      // Streams of its own keep the thread from opening `process.stdout`, which would make a pipe non-blocking.
      const options = { eval: true, workerData, stdout: true, stderr: true, execArgv: [] };
      new Worker(`(${sendRegularly})()`, options).on("error", () => {}).unref();
    } catch {
      // Without a thread, every write goes out at once.
    }
  }

  /** False if the caller must write the data itself: it is long, or the thread is not running yet. */
  add(data: string | Uint8Array): boolean {
    const { bytes, state } = this;
    if (state[RUNNING] === 0) return false;
    const most = typeof data === "string" ? 3 * data.length : data.length;
    if (state[FILLED] + most > CAPACITY) this.drain();
    if (most > CAPACITY) return false;
    const start = state[FILLED];
    if (typeof data !== "string") bytes.set(data, start);
    Atomics.store(state, FILLED, start + (typeof data === "string" ? this.encode(data, start) : most));
    return true;
  }

  /** Short ASCII text is copied by a loop, which costs less than the call into Node's native encoder. */
  private encode(text: string, start: number): number {
    const { bytes } = this;
    if (text.length > 64) return bytes.write(text, start);
    for (let k = 0; k < text.length; k++) {
      const code = text.charCodeAt(k);
      if (code > 127) return bytes.write(text, start);
      bytes[start + k] = code;
    }
    return text.length;
  }

  drain(): void {
    const { bytes, state } = this;
    while (Atomics.compareExchange(state, LOCK, 0, 1) !== 0) Atomics.wait(state, LOCK, 1);
    const waiting = bytes.subarray(state[SENT], state[FILLED]);
    state[SENT] = state[FILLED] = 0;
    // Nothing is added until these are sent, so the other thread will find nothing to do.
    Atomics.store(state, LOCK, 0);
    this.send(waiting);
  }
}
