import type { Crash } from "../workers/messages.ts";

/** A worker that starts when it is first needed, and again after it is stopped. */
export class Background<Request, Message> {
  readonly #start: () => Worker;
  readonly #receive: (message: Message | Crash) => void;
  #worker: Worker | undefined;

  constructor(start: () => Worker, receive: (message: Message | Crash) => void) {
    this.#start = start;
    this.#receive = receive;
  }

  send(request: Request): void {
    this.#worker ??= this.#connect(this.#start());
    this.#worker.postMessage(request);
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #connect(worker: Worker): Worker {
    worker.addEventListener("message", ({ data }: MessageEvent<Message>) => {
      if (worker === this.#worker) this.#receive(data);
    });
    worker.addEventListener("error", ({ message }) => {
      if (worker !== this.#worker) return;
      this.stop();
      this.#receive({ kind: "crashed", message: message ?? "A worker could not be loaded. Try reloading the page." });
    });
    return worker;
  }
}

export const startCompiler = (): Worker =>
  new Worker(new URL("../workers/compile.ts", import.meta.url), { type: "module" });
