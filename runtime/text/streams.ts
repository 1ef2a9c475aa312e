// Streams as text. binary.ts reads and writes the same streams as bytes.
import { juliaError } from "../errors.ts";
import { unflushed } from "../host.ts";
import { decodeBytes, decodeRange, sequenceLength } from "./bytes.ts";
import {
  available,
  bytesOf,
  checkWritable,
  consume,
  newStream,
  noteChange,
  putBytes,
  type Stream,
  settle,
} from "./stream-state.ts";

export { fileExists, openFile, openFileFor } from "./files.ts";

const [NEWLINE, RETURN] = [10, 13];
/** A file's tail is encoded at this length, since a string made of millions of pieces takes far more memory. */
const LONGEST_TAIL = 1 << 16;

export function openBuffer(text: string, writable: boolean): Stream {
  const stream = settle(newStream(text, true, writable));
  stream.position = 0;
  return stream;
}

export function writeStream(site: string, stream: Stream, text: string): void {
  checkWritable(site, stream);
  stream.file?.beginText?.();
  if (stream.tail === "" && stream.position !== stream.size) {
    putBytes(site, stream, bytesOf(text));
    return;
  }
  stream.tail += text;
  noteChange(stream, stream.size);
  if (stream.file && stream.tail.length > LONGEST_TAIL) settle(stream);
}

export function flushStream({ file }: Stream): void {
  if (file && unflushed.delete(file.save)) file.save();
}

export function closeStream(stream: Stream): void {
  stream.readable = stream.writable = false;
  flushStream(stream);
}

export function isStreamOpen(stream: Stream): boolean {
  return stream.readable || stream.writable;
}

export function rewindStream(stream: Stream): void {
  settle(stream).position = 0;
}

/** Everything in a buffer, which is left empty. */
export function takeStream(stream: Stream): string {
  const text = decodeBytes("", stream.bytes, stream.size) + stream.tail;
  stream.bytes.fill(0, 0, stream.size);
  stream.tail = "";
  stream.size = stream.position = 0;
  return text;
}

export function isStreamAtEnd(stream: Stream): boolean {
  return stream.tail !== "" || stream.position >= stream.size;
}

/** Readies a stream for reading text. A file's byte-order mark is no part of that. */
function beginReading(site: string, stream: Stream): void {
  stream.file?.beginText?.();
  const left = available(site, stream);
  const { file, position, bytes } = stream;
  if (file && position === 0 && left >= 3 && decodeRange(bytes, 0, 3) === "\ufeff") stream.position = 3;
}

/** The text up to `end`. In a file, every line ends in "\n", whichever system wrote it. */
function takeText(site: string, stream: Stream, end: number): string {
  const { bytes, position, file } = stream;
  const text = decodeRange(bytes, position, end);
  if (text === undefined) {
    const source = file ? `the file ${JSON.stringify(file.path)}` : "the buffer";
    const remedy = "save it as UTF-8, or take its bytes with `read(io)`";
    throw juliaError(site, file ? "SystemError" : "ArgumentError", `${source} is not valid UTF-8 text: ${remedy}`);
  }
  stream.position = Math.max(end, position);
  return file && text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
}

/** The rest of the text, or of the line with its ending. */
export function readStream(site: string, stream: Stream, oneLine: boolean): string {
  beginReading(site, stream);
  const { bytes, size, file } = stream;
  let end = oneLine ? stream.position : size;
  while (end < size && bytes[end] !== NEWLINE && !(file && bytes[end] === RETURN)) end++;
  if (bytes[end] === RETURN)
    end += bytes[end + 1] === NEWLINE ? 1 : bytes[end + 1] === RETURN && bytes[end + 2] === NEWLINE ? 2 : 0;
  return takeText(site, stream, Math.min(end + 1, size));
}

/** The text up to and with the next `delimiter`, or else the rest. */
export function readStreamUntil(site: string, stream: Stream, delimiter: string): string {
  beginReading(site, stream);
  const { bytes, size } = stream;
  const mark = bytesOf(delimiter);
  let at = stream.position;
  const matches = (byte: number, k: number): boolean => bytes[at + k] === byte;
  while (at + mark.length < size && !mark.every(matches)) at++;
  return takeText(site, stream, Math.min(at + mark.length, size));
}

/** One character, just as it is stored. */
export function readCharacter(site: string, stream: Stream): string {
  beginReading(site, stream);
  const length = sequenceLength(stream.bytes[stream.position] ?? 0);
  return decodeBytes(site, stream.bytes.subarray(consume(site, stream, length)), length);
}
