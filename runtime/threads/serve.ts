// A worker's side of protocol.ts. It runs only WebAssembly, whose modules and memories it is sent as messages.
import type { RunChunk } from "../convention.ts";
import { busyOf, INSTANCE, IS_OPEN, MAIL, type Message, retiredOf, SIGNAL, SLEEPERS, takeChunks } from "./protocol.ts";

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

/** Returns what handles each message. That keeps running, or asleep, until there is another to read. */
export function serve(announce: () => void): (message: Message) => void {
  const runners = new Map<number, RunChunk | undefined>();
  let settings: Message & { kind: "start" };
  let received = 0;
  return (message) => {
    if (message.kind === "start") {
      settings = message;
      announce();
    } else {
      received++;
      if (message.kind === "instance") runners.set(message.id, chunkRunner(message.module, message.memory));
      else runners.delete(message.id);
    }
    const { control, thread, count, spins } = settings;
    for (;;) {
      const signal = Atomics.load(control, SIGNAL);
      if (received < Atomics.load(control, MAIL) || Atomics.load(control, retiredOf(thread))) return;
      // Once this is set, the job cannot change under the worker.
      Atomics.store(control, busyOf(thread), 1);
      const run =
        Atomics.load(control, IS_OPEN) && !Atomics.load(control, retiredOf(thread)) && runners.get(control[INSTANCE]);
      if (run) takeChunks(control, thread, count, run);
      Atomics.store(control, busyOf(thread), 0);
      Atomics.notify(control, busyOf(thread));

      for (let spin = 0; spin < spins && Atomics.load(control, SIGNAL) === signal; spin++);
      if (Atomics.load(control, SIGNAL) !== signal) continue;
      Atomics.add(control, SLEEPERS, 1);
      Atomics.wait(control, SIGNAL, signal);
      Atomics.sub(control, SLEEPERS, 1);
    }
  };
}
