// Data files in and out of `dotfuse run`.
import { extname } from "node:path";
import { writeWhole } from "../files.ts";
import { type Dense, toDense } from "./arrays.ts";
import { DataError, naming } from "./error.ts";
import { writeFigure } from "./figure.ts";
import { writeJson } from "./json/write.ts";
import { writeMatrixMarket } from "./matrix-market/write.ts";
import { asPixels, writePixels } from "./media/picture.ts";
import { writeWav } from "./media/sound.ts";
import { writeNpy } from "./npy.ts";
import { writeTable } from "./table/write.ts";
import { asArray, asColumns, oneArray, type TypedValue } from "./values.ts";

export { type Data, parseData, type ReadOptions, readData } from "./read.ts";
export type { TableHints } from "./table/hints.ts";
export { DataError, type TypedValue };

interface WriteOptions {
  /** Frames a second, for sound. */
  rate?: number;
}

type Writer = (result: TypedValue, options: WriteOptions) => string | Uint8Array;

const WRITERS = new Map<string, Writer>([
  [".csv", (result) => writeTable(result, ",")],
  [".tsv", (result) => writeTable(result, "\t")],
  [".npy", (result) => writeNpy(toDense(oneArray(result)))],
  [".mtx", (result) => writeMatrixMarket(oneArray(result))],
  [".json", writeJson],
  [".wav", (result, { rate }) => writeWav(columnsOf(result) ?? [toDense(oneArray(result))], rate)],
  [".png", writePicture],
  [".svg", (result) => writeFigure(result, ".svg")],
]);

/** Writes the whole file or leaves it as it was. The extension chooses the format. */
export function writeData(path: string, value: unknown, type: string, options: WriteOptions = {}): void {
  naming(path, () => writeWhole(path, writerFor(path)({ type, value }, options)));
}

/** Refuses an unknown format, so that a long run does not end in that error. */
export function checkOutputPath(path: string): void {
  naming(path, () => writerFor(path));
}

function writerFor(path: string): Writer {
  const writer = WRITERS.get(extname(path).toLowerCase());
  if (writer) return writer;
  throw new DataError(`the extension chooses the format, and must be one of ${[...WRITERS.keys()].join(", ")}.`);
}

function columnsOf(result: TypedValue): Dense[] | undefined {
  return asArray(result) ? undefined : asColumns(result);
}

function writePicture(result: TypedValue): string | Uint8Array {
  const pixels = asPixels(result);
  return pixels ? writePixels(pixels) : writeFigure(result, ".png");
}
