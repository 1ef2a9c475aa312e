// Streams as bytes: numbers and arrays in the machine's byte order, and positions.
import { juliaError } from "../errors.ts";
import { currentHost } from "../host.ts";
import { decodeBytes } from "./bytes.ts";
import {
  available,
  checkWritable,
  claim,
  consume,
  newStream,
  noteChange,
  putBytes,
  reserve,
  type Stream,
  settle,
} from "./stream-state.ts";

/** The first `count` bytes of any typed array. */
const rawBytes = (data: ArrayBufferView, count: number): Uint8Array =>
  new Uint8Array(data.buffer, data.byteOffset, count);

export function openByteBuffer(
  readable: boolean,
  writable: boolean,
  appends: boolean,
  data: Uint8Array,
  size: number,
): Stream {
  return { ...newStream("", readable, writable), appends, bytes: data.slice(0, size), size };
}

export function writeStreamArray(site: string, stream: Stream, count: number, data: ArrayBufferView): void {
  putBytes(site, stream, rawBytes(data, count));
}

export function readStreamArray(site: string, stream: Stream, count: number, data: ArrayBufferView): void {
  const start = consume(site, stream, count);
  rawBytes(data, count).set(stream.bytes.subarray(start, start + count));
}

/** An unsigned integer of up to four bytes, the least significant first. Wider numbers take two calls. */
export function writeStreamWord(site: string, stream: Stream, count: number, word: number): void {
  const start = claim(site, stream, count);
  for (let k = 0; k < count; k++) stream.bytes[start + k] = word >>> (8 * k);
}

/** Moves past a number of `count` bytes, and returns its position for `streamWord`. */
export const consumeStream = consume;

export function streamWord({ bytes }: Stream, start: number, count: number): number {
  let word = 0;
  for (let k = 0; k < count; k++) word |= bytes[start + k] << (8 * k);
  return word >>> 0;
}

export function hostWriteArray(site: string, toErrors: boolean, count: number, data: ArrayBufferView): void {
  const host = currentHost();
  const bytes = rawBytes(data, count);
  if (host.writeBytes && !toErrors) host.writeBytes(bytes);
  else host[toErrors ? "writeError" : "write"](decodeBytes(site, bytes, count));
}

export const streamBytesLeft = available;
export const streamPosition = (stream: Stream): number => settle(stream).position;
export const streamSize = (stream: Stream): number => settle(stream).size;

/** A file may be sought past its end, and a write there leaves zeros in the gap. A buffer stops at its ends. */
export function seekStream(site: string, stream: Stream, position: number): void {
  const { file, size } = settle(stream);
  if (file && position < 0) throw juliaError(site, "SystemError", `cannot seek to ${position}: positions start at 0`);
  if (file && position > 0) file.beginText = undefined;
  stream.position = file ? position : Math.min(Math.max(position, 0), size);
}

export function truncateStream(site: string, stream: Stream, size: number): void {
  checkWritable(site, settle(stream));
  if (size < 0) throw juliaError(site, "ArgumentError", `cannot truncate to ${size} bytes`);
  reserve(stream, size);
  stream.bytes.fill(0, size, stream.size);
  noteChange(stream, Math.min(size, stream.size));
  stream.size = size;
  if (!stream.file) stream.position = Math.min(stream.position, size);
}

/** Empties a buffer into `data`, which has its size. */
export function takeStreamBytes(stream: Stream, data: Uint8Array): void {
  data.set(stream.bytes.subarray(0, stream.size));
  stream.bytes.fill(0, 0, stream.size);
  stream.size = stream.position = 0;
}
