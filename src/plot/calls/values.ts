// Reading the arguments that the Plots package recorded.
import { isKind, type PlotCall, type PlotValue } from "../../../runtime/plots/record.ts";

export type Warn = (message: string) => void;

/** The runtime gives it Julia's form, and the position of the call. */
export function fault(message: string, name: "ArgumentError" | "DimensionMismatch" = "ArgumentError"): never {
  throw Object.assign(new Error(message), { name });
}

/** A symbol's name, or a string. */
export const nameOf = (value: PlotValue): string | undefined =>
  isKind(value, "symbol") ? value.name : typeof value === "string" ? value : undefined;

export const isAutomatic = (value: PlotValue): boolean => isKind(value, "symbol") && /^(auto|match)$/.test(value.name);

export const isOff = (value: PlotValue): boolean =>
  value === undefined || value === false || (isKind(value, "symbol") && /^(none|off|no|hide|false)$/.test(value.name));

/** The call, if the value is the result of one of these functions. */
export const madeBy = (value: PlotValue, ...names: string[]): PlotCall | undefined =>
  isKind(value, "call") && names.includes(value.name) ? value : undefined;

export const vectorOf = (items: Float64Array | PlotValue[]): PlotValue => ({
  kind: "array",
  shape: [items.length],
  items,
});
export const firstOf = (value: PlotValue): PlotValue => (isKind(value, "array") ? value.items[0] : value);

/** The items of an array or a tuple. Any other value is its own only item. */
export function itemsOf(value: PlotValue): PlotValue[] {
  if (isKind(value, "array")) return Array.from<PlotValue>(value.items);
  return Array.isArray(value) ? value : [value];
}

/** `nothing` is a gap. Undefined unless every item is a number. */
export function numbersOf(value: PlotValue): Float64Array | undefined {
  if (isKind(value, "array") && value.items instanceof Float64Array) return value.items;
  const items = itemsOf(value);
  const isNumeric = items.every((item) => ["number", "boolean", "undefined"].includes(typeof item));
  return isNumeric && value !== undefined ? Float64Array.from(items, Number) : undefined;
}

export function textOf(value: PlotValue): string {
  if (typeof value === "number") return String(value);
  if (isOff(value)) return "";
  const text = madeBy(value, "text");
  if (text) return textOf(text.args[0]);
  return nameOf(value) ?? (isKind(value, "array") || Array.isArray(value) ? itemsOf(value).map(textOf).join(", ") : "");
}

export function columnAt({ shape: [rows], items }: Extract<PlotValue, { kind: "array" }>, k: number): PlotValue {
  return vectorOf(items.slice(k * rows, (k + 1) * rows));
}

/** The `k`th series' or subplot's share of a keyword: each takes a column of a matrix, as in `label = ["a" "b"]`. */
export function shareOf(value: PlotValue, k: number): PlotValue {
  if (!isKind(value, "array") || value.shape.length !== 2 || value.items.length === 0) return value;
  return value.shape[0] === 1 ? value.items[k % value.shape[1]] : columnAt(value, k % value.shape[1]);
}

/** A table's own entry: the name comes from the program, and may be `constructor`. */
export const entryOf = <T>(table: Record<string, T>, name = ""): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;
