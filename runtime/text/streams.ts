import { juliaError } from "../errors.ts";
import { currentHost, type Host, unflushed } from "../host.ts";

/** An `IOBuffer`, or an open file, whose whole text is held here. */
export interface Stream {
  text: string;
  /** How much of the text has been read. */
  position: number;
  readable: boolean;
  writable: boolean;
  /** Saves a file that is open for writing. */
  save?: () => void;
}

function hostFiles(site: string): NonNullable<Host["files"]> {
  const { files } = currentHost();
  if (files) return files;
  const remedy = "use `dotfuse run`, or give `files` to `setHost` from dotfuse/runtime";
  throw juliaError(site, "SystemError", `this host has no files: ${remedy}`);
}

function withFile<T>(site: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw juliaError(site, "SystemError", `cannot use the file ${JSON.stringify(path)}: ${cause}`);
  }
}

export function fileExists(site: string, path: string): boolean {
  return hostFiles(site).exists(path);
}

export function openBuffer(text: string, writable: boolean): Stream {
  return { text, position: 0, readable: true, writable };
}

export function openFile(site: string, path: string, mode: string): Stream {
  if (!/^[rwa]$/.test(mode)) throw juliaError(site, "ArgumentError", `the mode must be "r", "w" or "a", not "${mode}"`);
  const files = hostFiles(site);
  const keepsText = mode === "r" || (mode === "a" && files.exists(path));
  const text = keepsText ? withFile(site, path, () => files.read(path)) : "";
  const stream: Stream = { text, position: 0, readable: mode === "r", writable: mode !== "r" };
  if (stream.writable) {
    stream.save = () => withFile(site, path, () => files.write(path, stream.text));
    stream.save();
  }
  return stream;
}

export function writeStream(site: string, stream: Stream, text: string): void {
  if (!stream.writable) throw juliaError(site, "ArgumentError", "the stream is closed, or not open for writing");
  stream.text += text;
  if (stream.save) unflushed.add(stream.save);
  else stream.position = stream.text.length;
}

export function flushStream({ save }: Stream): void {
  if (save && unflushed.delete(save)) save();
}

export function closeStream(stream: Stream): void {
  stream.readable = stream.writable = false;
  flushStream(stream);
}

export function isStreamOpen(stream: Stream): boolean {
  return stream.readable || stream.writable;
}

export function rewindStream(stream: Stream): void {
  stream.position = 0;
}

/** Everything in a buffer, which is left empty. */
export function takeStream(stream: Stream): string {
  const { text } = stream;
  stream.text = "";
  stream.position = 0;
  return text;
}

export function isStreamAtEnd(stream: Stream): boolean {
  return stream.position >= stream.text.length;
}

/** The rest of the text, or of the line with its ending. */
export function readStream(site: string, stream: Stream, oneLine: boolean): string {
  if (!stream.readable) throw juliaError(site, "ArgumentError", "the stream is closed, or not open for reading");
  const { text, position } = stream;
  stream.position = (oneLine && text.indexOf("\n", position) + 1) || text.length;
  return text.slice(position, stream.position);
}
