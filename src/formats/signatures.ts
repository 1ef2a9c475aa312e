// Tells a file's format from its first bytes, and holds that against its name.
import { DataError } from "./error.ts";

export type Format = ".npy" | ".npz" | ".wav" | ".png" | ".json" | ".mtx" | ".csv";

const NAMES: Record<string, string> = {
  ".npy": "a NumPy array",
  ".npz": "a zip archive",
  ".wav": "WAV sound",
  ".png": "a PNG picture",
  ".json": "JSON",
  ".mtx": "a Matrix Market file",
  ".csv": "a table",
  ".tsv": "a table",
};

/** Each pattern matches the first bytes, read as Latin-1. */
const BINARY: [start: RegExp, format: Format][] = [
  [/^\x93NUMPY/, ".npy"],
  [/^PK[^ -~\s]{2}/, ".npz"],
  [/^(RIFF|RIFX|RF64).{4}WAVE/s, ".wav"],
  [/^\x89PNG/, ".png"],
];

/** Files that people mistake for ones we read. */
const FOREIGN: [start: RegExp, advice: string][] = [
  [/^\xd0\xcf.\xe0/s, "this is an Excel workbook. Save the sheet as CSV."],
  [/^[^ -~\s\x80-\xff]\x8b/, "this file is compressed with gzip. Unpack it first."],
  [/^\xff\xd8\xff/, "this is a JPEG picture. Convert it to PNG."],
  [/^GIF8[79]a/, "this is a GIF picture. Convert it to PNG."],
  [/^RIFF.{4}WEBP/s, "this is a WebP picture. Convert it to PNG."],
  [/^BM.{4}\0{4}/s, "this is a BMP picture. Convert it to PNG."],
  [/^(II\*\0|MM\0\*)/, "this is a TIFF picture. Convert it to PNG."],
  [/^(ID3.\0|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/s, "this is MP3 sound. Convert it to WAV."],
  [/^fLaC/, "this is FLAC sound. Convert it to WAV."],
  [/^OggS/, "this is an Ogg file. Convert it to WAV."],
  [/^FORM.{4}AIF[FC]/s, "this is AIFF sound. Convert it to WAV."],
  [/^\0.{3}ftyp/s, "this is an MP4, M4A or HEIC file. Convert it to WAV or PNG."],
  [/^%PDF-/, "this is a PDF document. Save its table as CSV."],
  [/^\x89HDF/, "this is an HDF5 file. Save the array with numpy.save."],
  [/^MATLAB \d\.\d MAT-file/, "this is a MATLAB file. Save the array with writematrix, as CSV."],
  [/^PAR1[^ -~\s]/, "this is a Parquet file. Save the table as CSV."],
  [/^\s*<(!doctype html|html)/i, "this is a web page, as a failed download leaves. Fetch the file itself."],
  [/^version https:\S+git-lfs/, "this is a Git LFS pointer, not the file itself. Run git lfs pull."],
];

/** The binary format that the first bytes announce, if any. One that the file's name contradicts is an error. */
export function binaryFormat(bytes: Buffer, extension: string): Format | undefined {
  const start = bytes.toString("latin1", 0, 64);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  if (foreign) throw new DataError(foreign[1]);
  const format = BINARY.find(([pattern]) => pattern.test(start))?.[1];
  if (format === ".npz" && extension in NAMES && extension !== ".npz") {
    throw new DataError(
      `this is a zip archive, and not ${NAMES[extension]}. If NumPy wrote it, name it .npz; if it is a workbook, save the sheet as CSV.`,
    );
  }
  // A .npy file is read under any name.
  if (format && format !== ".npy" && extension in NAMES && extension !== format) throw mislabelled(format, extension);
  if (format || !BINARY.some(([, known]) => known === extension)) return format;
  if (bytes.length === 0) throw new DataError("the file is empty.");
  if (extension === ".npy") return extension;
  if (["\x89PNG", "RIFF", "PK"].some((mark) => mark.startsWith(start.slice(0, mark.length))) && bytes.length < 12) {
    throw new DataError("the file ends inside its header. It is cut short.");
  }
  const isText = /^[\s -~]*$/.test(start);
  throw new DataError(
    `this is not ${NAMES[extension]}, as its name says: it ${isText ? "is text. Rename it" : "lacks the signature of one. It may be damaged"}.`,
  );
}

export function mislabelled(format: Format, extension: string): DataError {
  return new DataError(
    `this is ${NAMES[format]}, and not ${NAMES[extension]} as its name says. Rename it to ${format}.`,
  );
}
