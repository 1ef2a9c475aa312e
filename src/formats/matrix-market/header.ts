// What precedes the entries of a Matrix Market file: a banner, comments, and a line of sizes.
import { MAX_DIMENSION } from "../arrays.ts";
import { DataError, quoted } from "../error.ts";
import type { TextCursor } from "../scan/cursor.ts";

const LAYOUTS = ["coordinate", "array"] as const;
const FIELDS = ["real", "double", "integer", "unsigned-integer", "complex", "pattern"] as const;
const SYMMETRIES = ["general", "symmetric", "skew-symmetric", "hermitian"] as const;

interface Banner {
  layout: (typeof LAYOUTS)[number];
  field: (typeof FIELDS)[number];
  symmetry: (typeof SYMMETRIES)[number];
}

export interface Line {
  number: number;
  text: string;
}

export interface Header extends Banner {
  shape: [number, number];
  /** How many entries the file lists. */
  count: number;
  /** The line of the sizes. */
  line: number;
}

export const isMatrixMarket = (text: string): boolean => /^%%? ?MatrixMarket\s/i.test(text.trimStart());
export const wordsOf = (line: Line): string[] => line.text.split(/\s+/);
export const takeLine = (text: TextCursor): Line => ({ number: text.line, text: text.takeLine().trim() });

export function readHeader(text: TextCursor): Header {
  let line: Line = { number: 1, text: "" };
  while (line.text === "" && text.hasLine()) line = takeLine(text);
  if (!isMatrixMarket(line.text)) {
    throw new DataError(
      'a Matrix Market file starts with a line like "%%MatrixMarket matrix coordinate real general".',
      line.number,
    );
  }
  const banner = parseBanner(line);
  while (line.text === "" || line.text.startsWith("%")) {
    if (!text.hasLine()) throw new DataError("the file ends before the line of sizes. It is cut short.", line.number);
    line = takeLine(text);
  }
  return { ...banner, ...parseSizes(line, banner), line: line.number };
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
