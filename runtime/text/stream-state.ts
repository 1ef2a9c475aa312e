// What a stream holds, and the steps that its operations on text and on bytes share.
import { juliaError } from "../errors.ts";
import { unflushed } from "../host.ts";
import { encodeAt } from "./bytes.ts";

/** An `IOBuffer`, or an open file, whose whole content is held here. */
export interface Stream {
  /** The content is the first `size` of these, and then `tail`. */
  bytes: Uint8Array;
  size: number;
  /**
   * Text that was written at the end, and is not encoded yet. Most buffers are only printed to and turned into a string,
   * and never need bytes. While there is a tail, the stream stands after it, whatever `position` says.
   */
  tail: string;
  position: number;
  readable: boolean;
  writable: boolean;
  /** Whether every write goes to the end. */
  appends: boolean;
  file?: OpenFile;
}

export interface OpenFile {
  path: string;
  save(): void;
  /** The lowest position that has changed since the last save. */
  changedFrom: number;
  /** Called before the first operation, if that is on text. It turns UTF-16 into UTF-8. */
  beginText?(): void;
}

/** An empty typed array is slow to make, so streams share this one until they need their own. */
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

export function newStream(tail: string, readable: boolean, writable: boolean): Stream {
  return { bytes: NO_BYTES, size: 0, tail, position: 0, readable, writable, appends: false, file: undefined };
}

/** Makes room for `size` bytes. Those past the content are zero. */
export function reserve(stream: Stream, size: number): void {
  if (size <= stream.bytes.length) return;
  const larger = new Uint8Array(Math.max(size, Math.min(2 * stream.bytes.length, 2 ** 31 - 1)));
  larger.set(stream.bytes.subarray(0, stream.size));
  stream.bytes = larger;
}

/** Encodes the tail, after which `size` and `position` are true. */
export function settle(stream: Stream): Stream {
  const { tail } = stream;
  if (tail === "") return stream;
  reserve(stream, stream.size + (/[^\0-\x7f]/.test(tail) ? 3 : 1) * tail.length);
  stream.size += encodeAt(tail, stream.bytes, stream.size);
  stream.position = stream.size;
  stream.tail = "";
  return stream;
}

export function checkWritable(site: string, stream: Stream): void {
  if (!stream.writable) throw juliaError(site, "ArgumentError", "the stream is closed, or not open for writing");
}

export function noteChange({ file }: Stream, position: number): void {
  if (!file) return;
  file.beginText = undefined;
  file.changedFrom = Math.min(file.changedFrom, position);
  unflushed.add(file.save);
}

/** Moves past `count` bytes that the caller will fill in, and returns where they start. */
export function claim(site: string, stream: Stream, count: number): number {
  checkWritable(site, settle(stream));
  const start = stream.appends ? stream.size : stream.position;
  reserve(stream, start + count);
  noteChange(stream, start);
  stream.position = start + count;
  stream.size = Math.max(stream.size, stream.position);
  return start;
}

export function putBytes(site: string, stream: Stream, bytes: Uint8Array): void {
  const start = claim(site, stream, bytes.length);
  stream.bytes.set(bytes, start);
}

/** How many bytes are left to read. */
export function available(site: string, stream: Stream): number {
  if (!stream.readable) throw juliaError(site, "ArgumentError", "the stream is closed, or not open for reading");
  if (stream.file) stream.file.beginText = undefined;
  return Math.max(settle(stream).size - stream.position, 0);
}

/** Moves past `count` bytes that the caller will read, and returns where they start. */
export function consume(site: string, stream: Stream, count: number): number {
  const left = available(site, stream);
  if (left < count) {
    const source = stream.file ? `the file ${JSON.stringify(stream.file.path)}` : "the buffer";
    throw juliaError(site, "EOFError", `read past the end of ${source}: ${left} bytes are left, of ${count} needed`);
  }
  stream.position += count;
  return stream.position - count;
}

export function bytesOf(text: string): Uint8Array {
  const { bytes, size } = settle(newStream(text, true, true));
  return bytes.subarray(0, size);
}
