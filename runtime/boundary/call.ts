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
  came: string;
  /** Where it is not a TypeError. */
  error?: string;
  /** Leads to the part that is at fault, which `expected` describes. */
  path?: string;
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
export interface Call extends Omit<Overload, "invoke"> {
  values: readonly unknown[];
  args: unknown[];
  arrays: Passed[];
  /** Elements may not be converted from another type. */
  exact?: boolean;
  /** An argument fits only by a conversion that yields to any other, whatever the order of the overloads. */
  isLastResort?: boolean;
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

export function refuse(call: Call, value: unknown, detail = "", error?: string): undefined {
  const { data } = Object(value);
  const came =
    Object(value) !== value
      ? `${typeof value} ${String(value).slice(0, 40)}`
      : data
        ? `{ data: ${kindOf(data)} }`
        : kindOf(value);
  call.fault = { came: (value == null ? value : came) + detail, error };
}

/** "Array", "Float64Array", "Object", "Number" and so on, for values of any realm. */
export function kindOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

export function isData(value: unknown): value is Data {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Stops after the first argument that does not fit. */
export function readArguments(
  { kernel, parameters }: Overload,
  values: readonly unknown[],
  exact?: boolean,
  supplied?: Call["supplied"],
): Call {
  const call: Call = { kernel, parameters, values, exact, supplied, args: [], arrays: [] };
  parameters.some(([, , read, written], k) => {
    call.written = written;
    call.args.push(read(values[k], call));
    return call.fault;
  });
  return call;
}

export function runKernel(call: Call): unknown {
  return call.kernel(...call.args);
}

export function rejection(name: string, call: Call, { came, error, path = "", expected }: Fault): Error {
  const slot = call.parameters[call.args.length - 1];
  const message = `${name}: ${slot[0]}${path} must be ${expected ?? slot[1]}, but got ${came}`;
  return error ? Object.assign(new Error(message), { name: error }) : new TypeError(message);
}

/** Calls a function that has one overload. `values` ends with what came after the last parameter. */
export function enter(name: string, overload: Overload, values: unknown[]): unknown {
  if (values.pop() !== undefined) throw new TypeError(`${name}: the number of arguments must be ${values.length}`);
  const call = readArguments(overload, values);
  if (call.fault) throw rejection(name, call, call.fault);
  return (overload.invoke ?? runKernel)(call);
}
