// A worker's side of protocol.ts. It runs only WebAssembly, whose modules and memories it is sent as messages.
import type { RunChunk } from "../convention.ts";
import {
  busyOf,
  copier,
  DONE,
  INSTANCE,
  MAIL,
  type Message,
  retiredOf,
  SIGNAL,
  SLEEPERS,
  spin,
  takeChunks,
} from "./protocol.ts";

/** At most, a worker spins before one sleep in two to this power. */
const MAX_BACKOFF = 6;

/** A task on a worker never streams, forks or calls the runtime, but its module may import all of those. */
function chunkRunner(module: WebAssembly.Module, memory: WebAssembly.Memory): RunChunk | undefined {
  const absent = (): never => {
    throw new Error("not on a worker");
  };
  const imports: Record<string, Record<string, unknown>> = { e: { m: memory }, m: Math as never, r: {} };
  for (const { module: from, name } of WebAssembly.Module.imports(module)) imports[from][name] ??= absent;
  try {
    return new WebAssembly.Instance(module, imports as WebAssembly.Imports).exports.t as RunChunk;
  } catch {
    // The other threads do its share.
    return undefined;
  }
}

/**
 * Returns what waits for the signal to change. Spinning saves a wake-up, but where jobs are rare it only burns a core that
 * the caller may share. So each spin during which no job comes makes the next one rarer.
 */
function waiter(control: Int32Array, spinTime: number): (signal: number) => void {
  let misses = 0;
  let skips = 0;
  return (signal) => {
    if (skips > 0) skips--;
    else if (spin(control, SIGNAL, signal, spinTime)) {
      misses = 0;
      return;
    } else skips = (1 << Math.min(misses++, MAX_BACKOFF)) - 1;
    Atomics.add(control, SLEEPERS, 1);
    Atomics.wait(control, SIGNAL, signal);
    Atomics.sub(control, SLEEPERS, 1);
    // Jobs went by while it woke, so they are rare no longer.
    if (Atomics.load(control, SIGNAL) !== ((signal + 1) | 0)) misses = skips = 0;
  };
}

/** Returns what handles each message. That keeps running, or asleep, until there is another to read. */
export function serve(announce: () => void): (message: Message) => void {
  const runners = new Map<number, RunChunk | undefined>();
  let settings: Message & { kind: "start" };
  let wait: (signal: number) => void;
  let received = 0;
  return (message) => {
    if (message.kind === "start") {
      settings = message;
      wait = waiter(message.control, message.spinTime);
      announce();
    } else {
      received++;
      if (message.kind === "forget") runners.delete(message.id);
      else
        runners.set(message.id, message.module ? chunkRunner(message.module, message.memory) : copier(message.memory));
    }
    const { control, thread, count } = settings;
    for (;;) {
      const signal = Atomics.load(control, SIGNAL);
      if (received < Atomics.load(control, MAIL)) return;
      // In this order, either the worker sees that it is retired, or the pool sees that it is busy.
      Atomics.store(control, busyOf(thread), 1);
      const isRetired = Atomics.load(control, retiredOf(thread)) === 1;
      const instance = control[INSTANCE];
      const run = isRetired ? undefined : runners.get(instance);
      const taken = run ? takeChunks(control, thread, count, instance, run) : 0;
      if (taken > 0) {
        Atomics.add(control, DONE, taken);
        Atomics.notify(control, DONE);
      }
      Atomics.store(control, busyOf(thread), 0);
      if (isRetired) return;
      wait(signal);
    }
  };
}
