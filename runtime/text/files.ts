// Opens a host's files as streams, and saves them.
import { juliaError } from "../errors.ts";
import { currentHost, type Host } from "../host.ts";
import { decodeRange } from "./bytes.ts";
import { bytesOf, newStream, type OpenFile, type Stream, settle } from "./stream-state.ts";

type Files = NonNullable<Host["files"]>;

/** The first four bytes of UTF-16 or UTF-32: a byte-order mark, or else ASCII with zeros between. */
const MARKED = /^(\xff\xfe|\xfe\xff|\0\0\xfe\xff)/;
const UNMARKED = /^([\s -~]\0[\s -~]\0|\0[\s -~]\0[\s -~])/;

function hostFiles(site: string): Files {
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

export function openFile(site: string, path: string, mode: string): Stream {
  if (!/^[rwa]\+?$/.test(mode)) {
    const note = /[bt]/.test(mode) ? ": every mode serves both text and bytes" : "";
    throw juliaError(site, "ArgumentError", `the mode must be r, r+, w, w+, a or a+, not "${mode}"${note}`);
  }
  const [kind, plus] = mode;
  return openFileFor(site, path, kind === "r" || !!plus, mode !== "r", kind !== "r", kind === "w", kind === "a");
}

export function openFileFor(
  site: string,
  path: string,
  readable: boolean,
  writable: boolean,
  creates: boolean,
  truncates: boolean,
  appends: boolean,
): Stream {
  const files = hostFiles(site);
  const stream = newStream("", readable, writable);
  const exists = !creates || files.exists(path);
  /** How long the file is on the host, or -1 if it has to be written anew. */
  let saved = -1;
  const load = (read: () => Uint8Array): void => {
    // A copy would double a large file's memory, but the host's own array must not be written to.
    const bytes = withFile(site, path, read);
    stream.bytes = writable ? new Uint8Array(bytes) : bytes;
    stream.size = bytes.length;
    stream.position = appends ? bytes.length : 0;
  };
  const file: OpenFile = {
    path,
    changedFrom: Infinity,
    save() {
      const { bytes, size } = settle(stream);
      const kept = saved >= 0 && file.changedFrom >= saved ? saved : undefined;
      withFile(site, path, () => store(files, path, bytes.subarray(0, size), kept));
      saved = size;
      file.changedFrom = Infinity;
    },
  };
  stream.file = file;
  stream.appends = appends;
  if (!creates || (exists && !truncates)) load(() => files.readBytes?.(path) ?? bytesOf(files.read(path)));
  if (truncates) load(() => bytesOf(""));
  if (truncates || !exists) file.save();
  saved = stream.size;

  const start = String.fromCharCode(...stream.bytes.subarray(0, 4));
  if (MARKED.test(start) || (!writable && UNMARKED.test(start))) {
    file.beginText = () => {
      load(() => bytesOf(files.read(path)));
      saved = -1;
    };
  }
  return stream;
}

/** The first `kept` bytes are in the file already, so a log that is flushed often is not written again each time. */
function store(files: Files, path: string, bytes: Uint8Array, kept: number | undefined): void {
  if (files.writeBytes) {
    files.writeBytes(path, bytes.subarray(kept), kept !== undefined);
    return;
  }
  const text = decodeRange(bytes, 0, bytes.length);
  if (text === undefined) throw new Error("this host's files hold only text: give `files.writeBytes` to `setHost`");
  files.write(path, text);
}
