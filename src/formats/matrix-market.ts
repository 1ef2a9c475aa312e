// Matrix Market: a banner, comments, a line of sizes, then one entry a line.
import {
  allocate,
  type DataArray,
  type Dense,
  type Elements,
  forEachStored,
  isFloat,
  MAX_DIMENSION,
  matrixShape,
  narrowed,
  partsOf,
  type Scalar,
  type Sparse,
} from "./arrays.ts";
import { counted, DataError, quoted } from "./error.ts";
import { formatParts, parseReal } from "./numbers.ts";

const LAYOUTS = ["coordinate", "array"] as const;
const FIELDS = ["real", "double", "integer", "unsigned-integer", "complex", "pattern"] as const;
const SYMMETRIES = ["general", "symmetric", "skew-symmetric", "hermitian"] as const;

/** A sparse matrix takes memory for every column, so a short file may not claim just any number of them. */
const MAX_EMPTY_COLUMNS = 2 ** 24;

interface Banner {
  layout: (typeof LAYOUTS)[number];
  field: (typeof FIELDS)[number];
  symmetry: (typeof SYMMETRIES)[number];
}

interface Line {
  number: number;
  text: string;
}

/** 0-based. An integer is a bigint. */
interface Entry {
  row: number;
  column: number;
  re: Scalar;
  im: number;
  line: number;
}

export const isMatrixMarket = (text: string): boolean => /^%%? ?MatrixMarket\s/i.test(text.trimStart());
const wordsOf = (line: Line): string[] => line.text.split(/\s+/);

export function readMatrixMarket(text: string): DataArray {
  const lines = text
    .split("\n")
    .map((line, i) => ({ number: i + 1, text: line.trim() }))
    .filter((line) => line.text !== "");
  if (!isMatrixMarket(text)) {
    throw new DataError(
      'a Matrix Market file starts with a line like "%%MatrixMarket matrix coordinate real general".',
      lines[0]?.number ?? 1,
    );
  }
  const banner = parseBanner(lines[0]);
  const content = lines.filter((line) => !line.text.startsWith("%"));
  const lastLine = lines[lines.length - 1].number;
  if (content.length === 0) throw new DataError("the file ends before the line of sizes. It is cut short.", lastLine);
  const [sizes, body] = [content[0], content.slice(1)];
  const { shape, count } = parseSizes(sizes, banner);
  const promise = `line ${sizes.number} calls for ${counted(count, "entry", "entries")}`;
  if (body.length < count)
    throw new DataError(`${promise}, but the file ends after ${body.length}. It is cut short.`, lastLine);
  if (body.length > count) throw new DataError(`${promise}, but there are ${body.length}.`, body[count].number);

  if (banner.layout === "array")
    return assembleDense(withMirrors(arrayEntries(body, shape[0], banner), banner), shape, banner);
  if (shape[1] - count > MAX_EMPTY_COLUMNS) {
    throw new DataError(
      `${shape[1]} columns with ${counted(count, "entry", "entries")} is past the limit of ${MAX_EMPTY_COLUMNS} empty columns.`,
      sizes.number,
    );
  }
  const entries = body.map((line) => coordinateEntry(line, shape, banner));
  return assembleSparse(withMirrors(entries, banner), shape, banner);
}

function parseBanner(line: Line): Banner {
  const words = line.text.toLowerCase().replace(/^%+ ?/, "").split(/\s+/);
  const choose = <Word extends string>(position: number, choices: readonly Word[]): Word => {
    const word = choices.find((choice) => choice === words[position]);
    if (word !== undefined) return word;
    const found = position < words.length ? `has ${quoted(words[position])}` : "ends";
    throw new DataError(`the banner ${found} where it needs one of: ${choices.join(", ")}.`, line.number);
  };
  choose(1, ["matrix"]);
  const banner = { layout: choose(2, LAYOUTS), field: choose(3, FIELDS), symmetry: choose(4, SYMMETRIES) };
  if (banner.layout === "array" && banner.field === "pattern") {
    throw new DataError('a "pattern" matrix needs the "coordinate" layout.', line.number);
  }
  return banner;
}

function parseSizes(line: Line, { layout, symmetry }: Banner): { shape: [number, number]; count: number } {
  const words = wordsOf(line);
  const isArray = layout === "array";
  if (
    words.length !== (isArray ? 2 : 3) ||
    !words.every((word) => /^\d+$/.test(word) && Number(word) <= MAX_DIMENSION)
  ) {
    const wanted = isArray ? "rows and columns" : "rows, columns and entries";
    throw new DataError(
      `expected the numbers of ${wanted}, each from 0 to ${MAX_DIMENSION}, but found ${quoted(line.text)}.`,
      line.number,
    );
  }
  const [m, n, stored] = words.map(Number);
  if (symmetry !== "general" && m !== n)
    throw new DataError(`a ${symmetry} matrix is square, not ${m}×${n}.`, line.number);
  const triangle = (n * (symmetry === "skew-symmetric" ? Math.max(n - 1, 0) : n + 1)) / 2;
  return { shape: [m, n], count: isArray ? (symmetry === "general" ? m * n : triangle) : stored };
}

/** The value that follows the line's indices. */
function parseValue(line: Line, words: string[], indices: number, { field }: Banner): { re: Scalar; im: number } {
  const wanted = indices + (field === "pattern" ? 0 : field === "complex" ? 2 : 1);
  if (words.length !== wanted) {
    throw new DataError(
      `an entry of this ${field} matrix has ${counted(wanted, "number")}, but this line has ${words.length}.`,
      line.number,
    );
  }
  const real = (word: string): number => {
    const value = parseReal(word);
    if (value === undefined) throw new DataError(`${quoted(word)} is not a number.`, line.number);
    return value;
  };
  if (field === "pattern") return { re: 1, im: 0 };
  const word = words[indices];
  if (!field.endsWith("integer")) return { re: real(word), im: field === "complex" ? real(words[indices + 1]) : 0 };
  if (/^[-+]?\d{1,20}$/.test(word)) return { re: BigInt(word), im: 0 };
  if (Number.isSafeInteger(real(word))) return { re: BigInt(real(word)), im: 0 };
  throw new DataError(`${quoted(word)} is not a 64-bit integer, as the banner says it is.`, line.number);
}

function coordinateEntry(line: Line, shape: number[], banner: Banner): Entry {
  const words = wordsOf(line);
  const { re, im } = parseValue(line, words, 2, banner);
  const [row, column] = ["row", "column"].map((name, d) => {
    const index = /^\d+$/.test(words[d]) ? Number(words[d]) : 0;
    if (index >= 1 && index <= shape[d]) return index - 1;
    throw new DataError(`the ${name} index ${quoted(words[d])} is not from 1 to ${shape[d]}.`, line.number);
  });
  return { row, column, re, im, line: line.number };
}

/** Down each column: all of it, or with a symmetry the part in the lower triangle. */
function arrayEntries(body: Line[], height: number, banner: Banner): Entry[] {
  const top = (column: number): number =>
    banner.symmetry === "general" ? 0 : column + Number(banner.symmetry === "skew-symmetric");
  let [row, column] = [top(0), 0];
  return body.map((line) => {
    if (row === height) row = top(++column);
    const { re, im } = parseValue(line, wordsOf(line), 0, banner);
    return { row: row++, column, re, im, line: line.number };
  });
}

/** Adds the entries that the symmetry implies. */
function withMirrors(entries: Entry[], { symmetry }: Banner): Entry[] {
  if (symmetry === "general") return entries;
  const isSkew = symmetry === "skew-symmetric";
  const upper = new Map(entries.filter((e) => e.row < e.column).map((e) => [`${e.column} ${e.row}`, e.line]));
  return entries.flatMap((entry) => {
    const { row, column, re, im, line } = entry;
    if (row === column) {
      const isAllowed = symmetry === "symmetric" || (im === 0 && (!isSkew || Number(re) === 0));
      if (isAllowed) return [entry];
      throw new DataError(
        `the diagonal of a ${symmetry} matrix is ${isSkew ? "zero" : "real"}, and this entry is not.`,
        line,
      );
    }
    const twin = upper.size > 0 ? upper.get(`${row} ${column}`) : undefined;
    if (twin !== undefined) {
      throw new DataError(
        `this entry mirrors line ${twin}, but a ${symmetry} file lists one triangle. Change the banner to "general".`,
        line,
      );
    }
    return [entry, { row: column, column: row, re: isSkew ? -re : re, im: symmetry === "symmetric" ? im : -im, line }];
  });
}

function store(
  entries: Entry[],
  length: number,
  position: (entry: Entry, k: number) => number,
  { field }: Banner,
): Elements {
  if (field.endsWith("integer")) {
    const data = new BigInt64Array(length);
    for (const [k, entry] of entries.entries()) {
      const value = BigInt(entry.re);
      if (BigInt.asIntN(64, value) !== value) throw new DataError(`${value} does not fit in an Int64.`, entry.line);
      data[position(entry, k)] = value;
    }
    return narrowed(data);
  }
  const complex = field === "complex";
  const parts = partsOf({ complex });
  const data = allocate("Float64", length * parts);
  for (const [k, entry] of entries.entries()) {
    data[position(entry, k) * parts] = entry.re;
    if (complex) data[position(entry, k) * parts + 1] = entry.im;
  }
  return { element: "Float64", complex, data };
}

function assembleDense(entries: Entry[], shape: [number, number], banner: Banner): Dense {
  const [m, n] = shape;
  return { kind: "dense", shape, ...store(entries, m * n, ({ row, column }) => row + column * m, banner) };
}

/** Repeated entries add up, and explicit zeros stay stored, as with `sparse(I, J, V)`. */
function assembleSparse(entries: Entry[], shape: [number, number], banner: Banner): Sparse {
  const merged: Entry[] = [];
  for (const entry of entries.sort((a, b) => a.column - b.column || a.row - b.row)) {
    const last = merged.at(-1);
    if (last?.row !== entry.row || last.column !== entry.column) merged.push(entry);
    else {
      last.re = typeof last.re === "bigint" ? last.re + BigInt(entry.re) : last.re + Number(entry.re);
      last.im += entry.im;
    }
  }
  const colptr = new Int32Array(shape[1] + 1);
  colptr[0] = 1;
  for (const { column } of merged) colptr[column + 1]++;
  for (let column = 0; column < shape[1]; column++) colptr[column + 1] += colptr[column];
  const rowval = Int32Array.from(merged, ({ row }) => row + 1);
  return { kind: "sparse", shape, colptr, rowval, ...store(merged, merged.length, (_, k) => k, banner) };
}

export function writeMatrixMarket(array: DataArray): string {
  const [m, n] = matrixShape(array, "Matrix Market");
  const field = array.complex ? "complex" : isFloat(array.element) ? "real" : "integer";
  const value = (k: number): string => formatParts(array, k).join(" ");
  const entries: string[] = [];
  if (array.kind === "sparse") forEachStored(array, (i, j, k) => entries.push(`${i + 1} ${j + 1} ${value(k)}\n`));
  else for (let k = 0; k < m * n; k++) entries.push(`${value(k)}\n`);
  const [layout, sizes] = array.kind === "sparse" ? ["coordinate", [m, n, entries.length]] : ["array", [m, n]];
  return `%%MatrixMarket matrix ${layout} ${field} general\n${sizes.join(" ")}\n${entries.join("")}`;
}
