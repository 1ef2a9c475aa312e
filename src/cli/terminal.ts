// A program runs without yielding to the event loop, so its output goes straight to the file descriptors.
import { fstatSync, readSync, writeSync } from "node:fs";
import { FileError, systemCode } from "../file-error.ts";
import { OutputBuffer } from "./output-buffer.ts";

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const BLOCK_SIZE = 1 << 16;
/** After this many writes, a program is talkative enough to be worth a thread that gathers them. */
const DIRECT_WRITES = 2000;

let writes = 0;
let gathered: OutputBuffer | undefined;
let toTerminal: boolean | undefined;
let whenReaderLeaves: "exit" | "discard" | "gone" = "exit";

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

function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(descriptor, bytes, done));
  } catch (error) {
    if (descriptor === STDERR) return;
    if (systemCode(error) !== "EPIPE") {
      writeAll(STDERR, `error: ${new FileError("write", "standard output", error).message}\n`);
      process.exit(1);
    }
    // The reader has seen enough, as `head` does. Throwing would let the program catch it and go on.
    if (whenReaderLeaves === "exit") process.exit();
    whenReaderLeaves = "gone";
  }
}

/** For a run that has files to write: if the reader of its output leaves, it goes on unheard. */
export function outliveReader(): void {
  whenReaderLeaves = "discard";
}

export function flush(): void {
  gathered?.drain();
}

/** Writes at once. Only a long run of writes to a pipe or a file is gathered into blocks, which wait 20 ms at most. */
export function print(data: string | Uint8Array): void {
  if (whenReaderLeaves === "gone") return;
  toTerminal ??= isatty(STDOUT);
  if (!toTerminal && ++writes === DIRECT_WRITES) gathered = new OutputBuffer((bytes) => writeAll(STDOUT, bytes));
  if (!gathered?.add(data)) writeAll(STDOUT, data);
}

/** Loading `node:tty` takes a few milliseconds, which a pipe or a file need not pay. */
function isatty(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(descriptor);
}

export const errorsGoToTerminal = (): boolean => isatty(STDERR);

export function printError(text: string): void {
  flush();
  writeAll(STDERR, text);
}

export function readStandardInput(progress?: (done: number) => void): Uint8Array {
  const blocks: Buffer[] = [];
  const block = Buffer.allocUnsafe(BLOCK_SIZE);
  try {
    for (let done = 0; ; ) {
      const length = patiently(() => readSync(STDIN, block));
      if (length === 0) break;
      blocks.push(Buffer.from(block.subarray(0, length)));
      done += length;
      progress?.(done);
    }
  } catch (error) {
    // Windows ends a pipe with an error.
    if (systemCode(error) !== "EOF") throw new FileError("read", "standard input", error);
  }
  return Buffer.concat(blocks);
}
