// A window of whole lines that moves over a text file. Readers work on its bytes, and make no string for a line.

import { isUtf8 } from "node:buffer";
import { DataError } from "../error.ts";
import { decodeLoosely, decodeText, detectEncoding } from "../text.ts";
import { Ascii } from "./ascii.ts";
import type { Source } from "./source.ts";

/** The first window is small, because it is also the sample from which a table's layout is guessed. */
const [FIRST_WINDOW, WINDOW] = [1 << 13, 1 << 18];

/** Whatever the file's encoding and line endings, the window holds ASCII as ASCII, and each line ends in "\n". */
export class TextCursor {
  bytes: Buffer = Buffer.alloc(0);
  /** The start of the next line in `bytes`, and its 1-based number in the file. */
  at = 0;
  line = 1;
  private store = Buffer.alloc(0);
  /** How much of `store` is filled: `bytes`, and then the start of a line. */
  private filled = 0;
  private position = 0;
  private returns = 0;
  private readonly source: Source;
  private readonly transcode: (piece: Buffer, isLast: boolean) => Buffer;

  constructor(source: Source) {
    this.source = source;
    this.transcode = transcoder(source);
  }

  hasLine(): boolean {
    return this.at < this.bytes.length || this.extend();
  }

  /** Drops what is before `at` and adds at least one line. False at the end of the file. */
  extend(): boolean {
    const kept = this.bytes.length - this.at;
    this.store.copyWithin(0, this.at, this.filled);
    this.filled -= this.at;
    this.at = 0;
    let end = kept;
    while (end === kept && this.position < this.source.size) {
      this.append(Math.max(this.position === 0 ? FIRST_WINDOW : WINDOW, this.filled));
      end = this.store.subarray(0, this.filled).lastIndexOf(Ascii.Newline) + 1;
    }
    this.bytes = this.store.subarray(0, end);
    return end > kept;
  }

  /** The next line, without its ending. */
  takeLine(): string {
    const [start, end] = [this.at, this.bytes.indexOf(Ascii.Newline, this.at)];
    this.at = end + 1;
    this.line++;
    return textOf(this.bytes, start, end);
  }

  reportProgress(): void {
    this.source.progress(this.position);
  }

  private append(length: number): void {
    const isFirst = this.position === 0;
    const raw = this.source.read(this.position, length);
    // A file that shrinks under us ends here.
    this.position = raw.length === 0 ? this.source.size : this.position + raw.length;
    const isLast = this.position >= this.source.size;
    let piece = this.transcode(raw, isLast);
    while (isFirst && piece.toString("utf8", 0, 3) === "\ufeff") piece = piece.subarray(3);
    if (isLast && piece.at(-1) === Ascii.EndOfFile) piece = piece.subarray(0, -1);
    if (piece.includes(0)) throw new DataError("this is a binary file, not text.");
    if (this.store.length <= this.filled + piece.length) {
      const larger = Buffer.allocUnsafe(this.filled + piece.length + FIRST_WINDOW);
      this.store.copy(larger, 0, 0, this.filled);
      this.store = larger;
    }
    if (this.returns > 0 || piece.includes(Ascii.Return)) this.copyUnifyingLineEnds(piece);
    else this.filled += piece.copy(this.store, this.filled);
    if (isLast && this.filled > 0 && this.store[this.filled - 1] !== Ascii.Newline)
      this.store[this.filled++] = Ascii.Newline;
  }

  /** "\r", "\r\n" and the "\r\r\n" of a file converted twice each end one line. */
  private copyUnifyingLineEnds(piece: Buffer): void {
    const { store } = this;
    let { filled, returns } = this;
    for (let k = 0; k < piece.length; k++) {
      const byte = piece[k];
      if (byte === Ascii.Return) {
        store[filled++] = Ascii.Newline;
        returns++;
        continue;
      }
      if (byte !== Ascii.Newline || returns === 0) store[filled++] = byte;
      else if (returns > 1 && k > 0 && piece[k - 2] === Ascii.Return) filled--;
      returns = 0;
    }
    this.filled = filled;
    this.returns = returns;
  }
}

function transcoder(source: Source): (piece: Buffer, isLast: boolean) => Buffer {
  const encoding = detectEncoding(source.read(0, 512));
  if (encoding === "utf-8") return (piece) => piece;
  if (encoding.startsWith("utf-32")) return (piece) => Buffer.from(decodeLoosely(piece, encoding));
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (piece, isLast) => {
    try {
      return Buffer.from(decoder.decode(piece, { stream: !isLast }));
    } catch {
      // This finds the line, and throws.
      return Buffer.from(decodeText(source.whole()));
    }
  };
}

/** A legacy code page passes as Latin-1: digits are the same in all of them. */
export function textOf(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString("utf8", start, end);
  if (!text.includes("\ufffd") || isUtf8(bytes.subarray(start, end))) return text;
  return new TextDecoder("latin1").decode(bytes.subarray(start, end));
}

export function skipBlanks(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] === Ascii.Space || bytes[at] === Ascii.Tab) at++;
  return at;
}

/** How many lines are not empty, and how many bytes there are. */
export function measure(source: Source): { lines: number; bytes: number } {
  const total = { lines: 0, bytes: 0 };
  for (const text = new TextCursor(source); text.hasLine(); text.at = text.bytes.length) {
    total.lines += countLines(text.bytes);
    total.bytes += text.bytes.length;
  }
  return total;
}

function countLines(bytes: Buffer): number {
  let lines = 0;
  // A call of `indexOf` costs as much as looking at some twenty bytes.
  if (bytes.indexOf(Ascii.Newline) > 24) {
    for (let start = 0, end = 0; start < bytes.length; start = end + 1) {
      end = bytes.indexOf(Ascii.Newline, start);
      if (end > start) lines++;
    }
  } else
    for (let k = 1; k < bytes.length; k++) if (bytes[k] === Ascii.Newline && bytes[k - 1] !== Ascii.Newline) lines++;
  return lines;
}
