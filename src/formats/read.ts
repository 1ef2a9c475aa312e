// From a file to the value of an `--input`.
import { extname } from "node:path";
import { DataError, naming } from "./error.ts";
import { readJson } from "./json/read.ts";
import { isMatrixMarket } from "./matrix-market/header.ts";
import { readMatrixMarket } from "./matrix-market/read.ts";
import { readPng } from "./media/picture.ts";
import { readWav } from "./media/sound.ts";
import { readNpy } from "./npy.ts";
import { readNpz } from "./npz.ts";
import { TextCursor, textOf } from "./scan/cursor.ts";
import { type Progress, type Source, sourceOf, withFile } from "./scan/source.ts";
import { binaryFormat, type Format, mislabelled } from "./signatures.ts";
import type { TableHints } from "./table/hints.ts";
import { readTable } from "./table/read.ts";
import { decodeText } from "./text.ts";
import { namedTuple, type TypedValue, toValue } from "./values.ts";

export interface ReadOptions extends TableHints {
  int64?: "safe" | "wide";
  progress?: Progress;
}

export interface Data extends TypedValue {
  /** Frames a second, if this is sound. */
  rate?: number;
}

/** Reads a file, or the bytes that a pipe has given, under the name that messages will use. */
export function readData(path: string, options: ReadOptions = {}, piped?: Uint8Array): Data {
  const read = (source: Source): Data => readSource(source, extname(path), options);
  return naming(path, () => (piped ? read(sourceOf(piped, options.progress)) : withFile(path, options.progress, read)));
}

export function parseData(bytes: Uint8Array, extension: string, options: ReadOptions = {}): Data {
  return readSource(sourceOf(bytes), extension, options);
}

function readSource(source: Source, ending: string, options: ReadOptions): Data {
  const extension = ending.toLowerCase();
  const { int64, warn, columns } = options;
  const format = binaryFormat(source.read(0, 64), extension) ?? textFormat(source, extension);
  if (columns !== undefined && format !== ".csv")
    warn?.("--columns picks only from tables, so this file is read whole.");
  switch (format) {
    case ".csv":
      return toValue(readTable(source, options, extension === ".tsv"));
    case ".mtx":
      return toValue(readMatrixMarket(source), int64);
    case ".json":
      return readJson(decodeText(source.whole()), options);
    case ".npy":
      return toValue(readNpy(source.whole()), int64);
    case ".npz":
      return namedTuple(readNpz(source.whole(), warn).map(([name, array]) => [name, toValue(array, int64)]));
    case ".png":
      return toValue(readPng(source.whole()));
    case ".wav": {
      const { samples, rate } = readWav(source);
      return { ...toValue(samples), rate };
    }
  }
}

function textFormat(source: Source, extension: string): Format {
  const text = new TextCursor(source);
  if (!text.hasLine() && extension === ".json") throw new DataError("the file is empty.");
  const start = textOf(text.bytes, 0, Math.min(text.bytes.length, 4096));
  if (extension === ".mtx" || isMatrixMarket(start)) return ".mtx";
  if (extension === ".json") return extension;
  // A title may start with a bracket too, as in `[1] Results`.
  if (!/^\s*(\{\s*"|\[\s*([[{"]|-?[\d.]+(e[-+]?\d+)?\s*,))/i.test(start)) return ".csv";
  if (extension === ".csv" || extension === ".tsv") throw mislabelled(".json", extension);
  return ".json";
}
