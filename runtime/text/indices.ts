// The language indexes a string by its UTF-8 bytes, from 1; JavaScript by its UTF-16 units, from 0.
import { indexAdvice, juliaError } from "../errors.ts";

interface Layout {
  text: string;
  bytes: number;
  characters: number;
  /** For each byte, the unit where its character starts, or -1 inside a character. Absent for ASCII. */
  units?: Int32Array;
}

/** A string this short is measured again sooner than it is looked up. */
const SHORT = 32;
/** How many units of text the table may keep alive, unless it has only a few strings. */
const MOST_UNITS = 2 ** 24;

// Loops index the same strings over and over; remembering their layouts makes each access constant time. The table is
// an object, not a Map, since engines intern a property's name, and two interned strings compare without being read.
let latest: Layout = { text: "", bytes: 0, characters: 0 };
let earlier: Layout = latest;
let table: Record<string, Layout> | undefined;
let tableUnits = 0;
let tableSize = 0;
let accesses = 0;

function byteLength(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

function measure(text: string): Layout {
  if (!/[\u0080-\uffff]/.test(text)) return { text, bytes: text.length, characters: text.length };
  const units = new Int32Array(3 * text.length).fill(-1);
  let [bytes, unit, characters] = [0, 0, 0];
  for (const character of text) {
    units[bytes] = unit;
    bytes += byteLength(codeAtUnit(text, unit));
    unit += character.length;
    characters++;
  }
  return { text, bytes, characters, units };
}

function remembered(text: string): Layout {
  const known = table?.[text];
  if (known) return known;
  if (!table || (tableUnits > MOST_UNITS && tableSize > 16)) {
    table = Object.create(null) as Record<string, Layout>;
    tableUnits = tableSize = 0;
  }
  tableUnits += text.length;
  tableSize++;
  table[text] = measure(text);
  return table[text];
}

function layout(text: string): Layout {
  // An equal copy of a recent string is read in full by `===` until it is interned, so the table is asked now and then.
  accesses = accesses === 60 ? 0 : accesses + 1;
  if (accesses > 0 && latest.text === text) return latest;
  if (accesses > 0 && earlier.text === text) return earlier;
  const found = text.length > SHORT ? remembered(text) : measure(text);
  if (found !== latest) earlier = latest;
  latest = found;
  return found;
}

export function codeAtUnit(text: string, unit: number): number {
  return text.codePointAt(unit) ?? 0;
}

export function unitCount(text: string): number {
  return text.length;
}

export function byteCount(text: string): number {
  return layout(text).bytes;
}

export function characterCount(text: string): number {
  return layout(text).characters;
}

export function isCharacterStart(text: string, index: number): boolean {
  const { bytes, units } = layout(text);
  return index >= 1 && index <= bytes && (!units || units[index - 1] >= 0);
}

function unitOf(site: string, text: string, index: number): number {
  const { bytes, units } = layout(text);
  if (index < 1 || index > bytes) {
    const message = `attempt to access ${bytes}-codeunit String at index [${index}]`;
    throw juliaError(site, "BoundsError", message + indexAdvice([index]));
  }
  const unit = units ? units[index - 1] : index - 1;
  if (unit < 0) throw juliaError(site, "StringIndexError", `invalid index [${index}]: it is inside a character`);
  return unit;
}

export function codeAtIndex(site: string, text: string, index: number): number {
  return codeAtUnit(text, unitOf(site, text, index));
}

export function sliceText(site: string, text: string, first: number, last: number): string {
  if (last < first) return "";
  const start = unitOf(site, text, first);
  const end = unitOf(site, text, last);
  return text.slice(start, end + (codeAtUnit(text, end) > 0xffff ? 2 : 1));
}

/** The index of the nearest character after (`step` 1) or before (`step` -1) `index`, or one past that end. */
export function stepIndex(text: string, index: number, step: number): number {
  let next = index + step;
  while (next >= 1 && next <= byteCount(text) && !isCharacterStart(text, next)) next += step;
  return next;
}

/** The index of the nearest `pattern` that starts at `from` or beyond it in the direction given; 0 if there is none. */
export function findText(site: string, text: string, pattern: string, from: number, backward: boolean): number {
  if (from === (backward ? 0 : byteCount(text) + 1)) return pattern === "" ? Math.max(from, 1) : 0;
  const start = unitOf(site, text, from);
  const unit = backward ? text.lastIndexOf(pattern, start) : text.indexOf(pattern, start);
  if (unit < 0) return 0;
  const { units } = layout(text);
  return (!units ? unit : backward ? units.lastIndexOf(unit, from - 1) : units.indexOf(unit, from - 1)) + 1;
}
