// A program runs without yielding to the event loop, so its output goes straight to the file descriptors.
import { fstatSync, readSync, writeSync } from "node:fs";
import { FileError, systemCode } from "../file-error.ts";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const BLOCK_SIZE = 1 << 16;
const FLUSH_INTERVAL_MS = 20;

let pending = "";
let lastFlush = 0;
let toTerminal: boolean | undefined;

/** Another process may have made the descriptor non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (descriptor === STDERR) return;
    // The reader has seen enough, as `head` does. Throwing would let the program catch it and go on.
    if (systemCode(error) === "EPIPE") process.exit();
    writeAll(STDERR, `error: ${new FileError("write", "standard output", error).message}\n`);
    process.exit(1);
  }
}

export function flush(): void {
  const text = pending;
  pending = "";
  lastFlush = Date.now();
  writeAll(STDOUT, text);
}

/** Writes at once to a terminal; bursts for a pipe or a file are gathered into blocks. */
export function print(text: string): void {
  pending += text;
  toTerminal ??= fstatSync(STDOUT).isCharacterDevice();
  if (toTerminal || pending.length >= BLOCK_SIZE || Date.now() - lastFlush >= FLUSH_INTERVAL_MS) flush();
}

export function printError(text: string): void {
  flush();
  writeAll(STDERR, text);
}

export function readStandardInput(): Uint8Array {
  const blocks: Buffer[] = [];
  try {
    for (;;) {
      const block = Buffer.allocUnsafe(BLOCK_SIZE);
      const length = patiently(() => readSync(STDIN, block));
      if (length === 0) break;
      blocks.push(block.subarray(0, length));
    }
  } catch (error) {
    // Windows ends a pipe with an error.
    if (systemCode(error) !== "EOF") throw new FileError("read", "standard input", error);
  }
  return Buffer.concat(blocks);
}
