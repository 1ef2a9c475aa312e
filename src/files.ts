import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { FileError } from "./file-error.ts";
import { type Progress, withFile } from "./formats/scan/source.ts";

export interface OutputFile {
  path: string;
  data: string | Uint8Array;
}

export function readWhole(path: string, progress?: Progress): Uint8Array {
  try {
    return withFile(path, progress, (file) => file.whole());
  } catch (error) {
    throw new FileError("read", path, error);
  }
}

export function appendTo(path: string, data: Uint8Array): void {
  try {
    appendFileSync(path, data);
  } catch (error) {
    throw new FileError("write", path, error);
  }
}

/** Writes a file whole or not at all, and makes its folder if need be. */
export function writeWhole(path: string, data: string | Uint8Array): void {
  writeTogether([{ path, data }]);
}

/** Writes every file beside its destination before any takes its place, so a full disk leaves the old set. */
export function writeTogether(files: OutputFile[]): void {
  const drafts: { draft: string; target: string }[] = [];
  try {
    for (const { path, data } of files) {
      try {
        const existing = statSync(path, { throwIfNoEntry: false });
        if (existing && !existing.isFile()) {
          // A device or a pipe must not be replaced, and a folder fails here with the right cause.
          writeFileSync(path, data);
          continue;
        }
        const target = existing ? realpathSync(path) : path;
        mkdirSync(dirname(target), { recursive: true });
        const draft = join(dirname(target), `.${basename(target)}.${Math.random().toString(36).slice(2)}.tmp`);
        drafts.push({ draft, target });
        writeFileSync(draft, data, { flag: "wx" });
        if (existing) chmodSync(draft, existing.mode);
      } catch (error) {
        throw new FileError("write", path, error);
      }
    }
    for (const { draft, target } of drafts) renameSync(draft, target);
  } catch (error) {
    for (const { draft } of drafts) rmSync(draft, { force: true });
    throw error;
  }
}
