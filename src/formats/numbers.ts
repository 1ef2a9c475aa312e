// Numbers as text files spell them.
import type { Element, Elements, Scalar } from "./arrays.ts";

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i;
const INFINITE = /^[-+]?(inf|infinity|∞)$/i;

/** Undefined for anything but a decimal number, an infinity or NaN. Fortran's `1d3` and a typographic minus pass. */
export function parseReal(spelling: string): number | undefined {
  const text = spelling.replace(/[−–]/g, "-");
  if (DECIMAL.test(text)) return Number(text.replace(/d/i, "e"));
  if (INFINITE.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^[-+]?nan$/i.test(text) ? Number.NaN : undefined;
}

/** The shortest text that reads back as the same number of its type. */
export function formatReal(x: Scalar, element: Element): string {
  if (typeof x === "bigint") return String(x);
  if (!Number.isFinite(x)) return String(x).replace("Infinity", "Inf");
  if (Object.is(x, -0)) return "-0.0";
  if (element !== "Float32") return String(x);
  for (let digits = 1; ; digits++) {
    const short: number = Number(x.toPrecision(digits));
    if (Math.fround(short) === x || short === x) return String(short);
  }
}

/** One part for a real element, two for a complex one. */
export function formatParts({ data, element, complex }: Elements, index: number): string[] {
  const parts = complex ? [data[2 * index], data[2 * index + 1]] : [data[index]];
  return parts.map((part) => formatReal(part, element));
}
