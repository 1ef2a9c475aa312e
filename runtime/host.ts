import type { Plotter } from "./plots/record.ts";

/** What a program can reach outside itself. */
export interface Host {
  write(text: string): void;
  writeError(text: string): void;
  /** Takes the bytes that a program writes to `stdout`, until it returns. Without it, they must be UTF-8 text. */
  writeBytes?(bytes: Uint8Array): void;
  args: string[];
  /** Seconds since 1970. */
  now(): number;
  plotter?: Plotter;
  files?: {
    read(path: string): string;
    write(path: string, text: string): void;
    exists(path: string): boolean;
    /** Without these two, a file holds only text. */
    readBytes?(path: string): Uint8Array;
    /** `bytes` may change after the call. With `append`, they go after what the file holds. */
    writeBytes?(path: string, bytes: Uint8Array, append: boolean): void;
  };
}

type Console = Record<"log" | "error", (line: string) => void>;

let installed: Host | undefined;

/** Output that is still in a buffer: a line without its end, a file that the program has not closed. */
export const unflushed = /* @__PURE__ */ new Set<() => void>();

/** A console ends the line at every call, so text waits here for its newline. */
function lineWriter(method: keyof Console): (text: string) => void {
  let pending = "";
  const emit = (lines: string) => (globalThis as { console?: Console }).console?.[method](lines);
  const flush = () => {
    unflushed.delete(flush);
    if (pending) emit(pending);
    pending = "";
  };
  return (text) => {
    const end = text.lastIndexOf("\n");
    if (end >= 0) {
      emit(pending + text.slice(0, end));
      pending = "";
    }
    pending += text.slice(end + 1);
    if (pending === "" || unflushed.has(flush)) return;
    unflushed.add(flush);
    // Compiled code is synchronous, so by the next microtask the line has all it will get.
    Promise.resolve().then(flush);
  };
}

export function currentHost(): Host {
  installed ??= { write: lineWriter("log"), writeError: lineWriter("error"), args: [], now: () => Date.now() / 1000 };
  return installed;
}

/** Sends buffered output to the outgoing host, installs `host`, and returns the outgoing one. */
export function setHost(host: Host): Host {
  const previous = currentHost();
  const flushes = [...unflushed];
  unflushed.clear();
  installed = host;
  for (const flush of flushes) flush();
  return previous;
}

export function hostWrite(text: string): void {
  currentHost().write(text);
}

export function hostWriteError(text: string): void {
  currentHost().writeError(text);
}

export function hostTime(): number {
  return currentHost().now();
}

export function hostArguments(): string[] {
  return [...currentHost().args];
}
