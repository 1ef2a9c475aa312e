/** The object that holds a call's keywords. */
import { type Call, kindOf, type Reader, refuse, type Slot } from "./call.ts";
import { readStruct } from "./composites.ts";

function unknownKey(options: object, names: readonly string[]): string | undefined {
  for (const key in options) if (!names.includes(key)) return key;
  return undefined;
}

/** For the quick test. */
export function hasOnlyKeys(value: object, names: readonly string[]): boolean {
  return Object.getPrototypeOf(value) === Object.prototype && unknownKey(value, names) === undefined;
}

export function optionalReader(read: Reader): Reader {
  return (value, call) => (value === undefined ? value : read(value, call));
}

export function readOptions(value: unknown, call: Call, type: string, fields: readonly Slot[]): unknown {
  if (kindOf(value) !== "Object") return refuse(call, value);
  const names = fields.map(([name]) => name);
  const key = unknownKey(value as object, names);
  if (key !== undefined) return refuse(call, value, ` with the unknown keyword ${JSON.stringify(key)}`);
  return readStruct(value, call, type, fields);
}
