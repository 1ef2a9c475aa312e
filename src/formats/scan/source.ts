// The bytes of an input. A large file stays on the disk and is read in pieces, since its numbers alone can take four
// times its size.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";

export interface Source {
  size: number;
  /** Up to `length` bytes, which the next call may overwrite. */
  read(start: number, length: number): Buffer;
  /** All the bytes, to keep. */
  whole(): Buffer;
  /** A reader tells how many of the bytes it has dealt with. */
  progress(done: number): void;
}

export type Progress = (done: number, total: number) => void;

const PIECE = 1 << 22;

export function sourceOf(bytes: Uint8Array, progress?: Progress): Source {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    size: buffer.length,
    read: (start, length) => buffer.subarray(start, start + length),
    whole: () => buffer,
    progress: (done) => progress?.(done, buffer.length),
  };
}

export function withFile<Result>(path: string, progress: Progress | undefined, use: (file: Source) => Result): Result {
  const descriptor = openSync(path, "r");
  try {
    const status = fstatSync(descriptor);
    // A pipe can be read only once, and files that the system makes up on request claim to be empty.
    const isSeekable = status.isFile() && status.size > PIECE;
    return use(isSeekable ? seekable(descriptor, status.size, progress) : sourceOf(readFileSync(descriptor), progress));
  } finally {
    closeSync(descriptor);
  }
}

function seekable(descriptor: number, size: number, report?: Progress): Source {
  let scratch = Buffer.alloc(0);
  const progress = (done: number): void => report?.(done, size);
  const fill = (target: Buffer, start: number, onPiece?: (done: number) => void): Buffer => {
    let done = 0;
    for (let count = 1; count > 0 && done < target.length; done += count) {
      onPiece?.(done);
      count = readSync(descriptor, target, done, Math.min(PIECE, target.length - done), start + done);
    }
    return target.subarray(0, done);
  };
  return {
    size,
    progress,
    whole: () => fill(Buffer.allocUnsafe(size), 0, progress),
    read(start, length) {
      if (scratch.length < length) scratch = Buffer.allocUnsafe(length);
      return fill(scratch.subarray(0, Math.max(0, Math.min(length, size - start))), start);
    },
  };
}
