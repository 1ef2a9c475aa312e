// The language indexes a string by its UTF-8 bytes, from 1; JavaScript by its UTF-16 units, from 0.
import { indexAdvice, juliaError } from "../errors.ts";

interface Layout {
  text: string;
  bytes: number;
  /** For each byte, the unit where its character starts, or -1 inside a character. Absent for ASCII. */
  units?: Int32Array;
}

// Loops index one or two strings over and over; remembering their layouts makes each access constant time.
let latest: Layout = { text: "", bytes: 0 };
let earlier: Layout = latest;

function byteLength(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

function measure(text: string): Layout {
  if (!/[\u0080-\uffff]/.test(text)) return { text, bytes: text.length };
  const units = new Int32Array(3 * text.length).fill(-1);
  let [bytes, unit] = [0, 0];
  for (const character of text) {
    units[bytes] = unit;
    bytes += byteLength(codeAtUnit(text, unit));
    unit += character.length;
  }
  return { text, bytes, units };
}

function layout(text: string): Layout {
  if (latest.text === text) return latest;
  if (earlier.text === text) return earlier;
  earlier = latest;
  latest = measure(text);
  return latest;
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
  return layout(text).units ? [...text].length : text.length;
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
  return unit < 0 ? 0 : (layout(text).units?.indexOf(unit) ?? unit) + 1;
}
