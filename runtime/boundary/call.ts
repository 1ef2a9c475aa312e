/**
 * The slow way into a kernel, for arguments that are not yet in canonical form (docs/calling.md). An entry point
 * describes its parameters by readers, and each reader brings its own code, so a module ships only what it can need.
 */
import type { Data, Layout, Numbers } from "./layout.ts";

/** Gives the canonical form of a value, or sets `call.fault`. */
export type Reader = (value: unknown, call: Call) => unknown;

/** A parameter, or a field of one. `expected` completes "must be". */
export type Slot = readonly [name: string, expected: string, read: Reader, written?: boolean];

export type Invoker = (call: Call) => unknown;

export interface Overload {
  kernel: (...args: unknown[]) => unknown;
  parameters: readonly Slot[];
  /** Runs the kernel, where there is more to do than to call it. */
  invoke?: Invoker;
}

/** Not an exception, because most faults only mean that the next overload is tried. */
export interface Fault {
  error: string;
  value: unknown;
  /** Follows the description of `value`. */
  detail: string;
  path: string;
  expected?: string;
}

/** An array whose elements have the parameter's own type, so that it is passed by reference. */
export interface Passed {
  layout: Layout;
  written?: boolean;
  /** What the kernel gets in place of the caller's data. */
  copy?: Numbers;
}

/** What the kernel gets in place of a struct or a list: the same parts, in canonical form. */
export interface StandIn {
  parts: Record<string, unknown>;
  written?: boolean;
  /** Its parts are still being read. */
  open?: boolean;
  /** Stores the parts that the kernel changed in the caller's object. */
  commit?: (restore: (part: unknown) => unknown) => void;
}

/** One attempt to fit the arguments to one overload. */
export interface Call {
  overload: Overload;
  values: readonly unknown[];
  /** Elements may not be converted from another type. */
  exact: boolean;
  args: unknown[];
  arrays: Passed[];
  /** Of the parameter being read. */
  written?: boolean;
  fault?: Fault;
  /** Takes the place of the copy of `arrays[k]`. */
  supplied?: readonly (Numbers | undefined)[];
  /** By type, then by the caller's object. */
  standIns?: Map<string, Map<unknown, StandIn>>;
  /** The caller's object for each that was made in its place. */
  originals?: Map<unknown, unknown>;
  /** Pairs stand-ins with the kernel's own objects: see values.ts. */
  links?: Map<unknown, unknown>;
}

export function refuse(call: Call, value: unknown, detail = "", error = "TypeError"): undefined {
  call.fault = { error, value, detail, path: "" };
}

/** "Array", "Float64Array", "Object", "Number" and so on, for values of any realm. */
export function kindOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

export function isData(value: unknown): value is Data {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function describe(value: unknown): string {
  if (value == null) return `${value}`;
  if (Object(value) !== value) return `the ${typeof value} ${String(value).slice(0, 40)}`;
  const { data } = value as { data?: unknown };
  return isData(data) ? `{ data: ${kindOf(data)} }` : kindOf(value);
}

export function readSlot([name, expected, read]: Slot, value: unknown, call: Call, prefix = ""): unknown {
  const canonical = read(value, call);
  if (call.fault) {
    call.fault.path = prefix + name + call.fault.path;
    call.fault.expected ??= expected;
  }
  return canonical;
}

export function readArguments(
  overload: Overload,
  values: readonly unknown[],
  exact: boolean,
  supplied?: Call["supplied"],
): Call {
  const call: Call = { overload, values, exact, supplied, args: [], arrays: [] };
  overload.parameters.some((slot, k) => {
    call.written = slot[3];
    call.args.push(readSlot(slot, values[k], call));
    return call.fault;
  });
  return call;
}

export function runKernel(call: Call): unknown {
  return call.overload.kernel(...call.args);
}

/** Calls the first overload that fits as it is, or else the first that fits once elements are converted. */
export function enter(name: string, overloads: readonly Overload[], count: number, values: unknown[]): unknown {
  const counts = overloads.map((overload) => overload.parameters.length);
  let error = "TypeError";
  let message = `got ${count} arguments, but takes ${[...new Set(counts)].join(" or ")}`;
  let furthest = 0;
  let expected: (string | undefined)[] = [];
  for (const exact of [true, false]) {
    for (const overload of overloads.filter((_, k) => counts[k] === count)) {
      const call = readArguments(overload, values, exact);
      const { fault } = call;
      if (!fault) return (overload.invoke ?? runKernel)(call);
      // The overloads that came closest are the ones that the caller meant.
      const progress = call.args.length + (fault.detail || fault.error !== "TypeError" ? 0.5 : 0);
      if (exact || progress < furthest) continue;
      expected = progress > furthest ? [fault.expected] : [...new Set([...expected, fault.expected])];
      furthest = progress;
      error = fault.error;
      message = `${fault.path} must be ${expected.join(" or ")}, but got ${describe(fault.value)}${fault.detail}`;
    }
  }
  message = `${name}: ${message}`;
  throw error === "TypeError" ? new TypeError(message) : Object.assign(new Error(message), { name: error });
}
