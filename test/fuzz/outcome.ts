/** What a call gives, in a form that both the reference and compiled code are brought to. */
import type { Heap } from "../../runtime/index.ts";
import { type Arguments, type Buffer, gridOf, isWindow, lengthOf, type Window } from "./arguments.ts";
import { within } from "./patience.ts";
import { Grid, stridedPlaces } from "./reference/arrays.ts";
import { Evaluator } from "./reference/evaluate.ts";
import { Raised, type Value } from "./reference/expressions.ts";
import { Undecided } from "./reference/numbers.ts";
import { type Element, type Program, type Scalar, usedParameters } from "./tree.ts";

/** As JavaScript holds an element. */
export type Entry = number | bigint;

/** A scalar has no axes. */
export interface Table {
  readonly shape: readonly number[];
  readonly entries: ArrayLike<Entry>;
}

export interface Outcome {
  readonly error?: string;
  readonly message?: string;
  readonly results: readonly Table[];
  /** The final contents of the arguments' buffers, where they are defined. */
  readonly buffers?: readonly ArrayLike<Entry>[];
}

export interface Expectation extends Outcome {
  /** Where the Into form, if it is the one to call, puts the result. */
  readonly out?: Window;
  /** The outcome with exact remainders and low bits of products that overflow, if it has any. */
  readonly alternative?: Expectation;
}

const entryOf = (value: Scalar, element: Element): Entry =>
  element.endsWith("Int64") ? (value as bigint) : Number(value);

function evaluator(program: Program, args: Arguments, passedOver?: Set<string>, isModular = false) {
  const stores = new Map(args.buffers.map((buffer) => [buffer, [...buffer.values]]));
  const values = args.values.map((value) => (isWindow(value) ? gridOf(value, stores.get(value.buffer) ?? []) : value));
  const variables = new Map<string, Value>(usedParameters(program).map(({ name }, k) => [name, values[k]]));
  return { stores, machine: new Evaluator(variables, passedOver, isModular) };
}

/** Undefined if the language leaves the outcome open. */
export function expectation(program: Program, args: Arguments, hasInto: boolean): Expectation | undefined {
  const strict = evaluated(program, args, hasInto, false);
  if (!strict?.hasOverflowed) return strict;
  // Whether a product is also used whole, and so overflows, depends on code that this call may never reach.
  const modular = evaluated(program, args, false, true);
  if (modular?.hasReduced && strict.out) return undefined;
  return modular && (modular.hasReduced ? { ...strict, alternative: modular } : strict);
}

function evaluated(
  program: Program,
  args: Arguments,
  hasInto: boolean,
  isModular: boolean,
): (Expectation & Pick<Evaluator, "hasOverflowed" | "hasReduced">) | undefined {
  const types = program.body.args.at(-1)?.args.map(({ type }) => type) ?? [];
  const contents = (stores: Map<Buffer, Scalar[]>): Entry[][] =>
    args.buffers.map((buffer) =>
      buffer.values.map((value, k) => entryOf(stores.get(buffer)?.[k] ?? value, buffer.element)),
    );
  try {
    const { stores, machine } = evaluator(program, args, undefined, isModular);
    const noted = (outcome: Expectation) => ({
      ...outcome,
      hasOverflowed: machine.hasOverflowed,
      hasReduced: machine.hasReduced,
    });
    try {
      const values = machine.run(program.body) as (Scalar | Grid)[];
      const results = values.map((value, k) => ({
        shape: value instanceof Grid ? value.shape : [],
        entries: (value instanceof Grid ? value.values() : [value]).map((x) => entryOf(x, types[k]?.element ?? "Int")),
      }));
      const [result] = values;
      if (!hasInto || !args.call.into || !(result instanceof Grid))
        return noted({ results, buffers: contents(stores) });
      const out = args.window(result.element, result.shape);
      if (!stores.has(out.buffer)) stores.set(out.buffer, []);
      gridOf(out, stores.get(out.buffer) ?? []).assign(result.values());
      return noted({ results, buffers: contents(stores), out });
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      return noted({ error: error.name, results: [], buffers: machine.isTorn ? undefined : contents(stores) });
    }
  } catch (error) {
    if (error instanceof Undecided) return undefined;
    throw error;
  }
}

/** Whether a program with several faults could meet this one, were the earlier ones passed over. */
export function mayRaise(program: Program, args: Arguments, name: string): boolean {
  const names = new Set<string>();
  try {
    evaluator(program, args, names).machine.run(program.body);
    return names.has(name);
  } catch (error) {
    if (error instanceof Undecided) return true;
    throw error;
  }
}

export const CLASSES = {
  Float64: Float64Array,
  Float32: Float32Array,
  Int: Float64Array,
  Int64: BigInt64Array,
  Int32: Int32Array,
  Int16: Int16Array,
  Int8: Int8Array,
  UInt64: BigUint64Array,
  UInt32: Uint32Array,
  UInt16: Uint16Array,
  UInt8: Uint8Array,
  Bool: Uint8Array,
  ComplexF64: Float64Array,
};

const CALL_SECONDS = 5;

export type Kernel = (...args: unknown[]) => unknown;

function typedArray({ element, values }: Buffer, heap: Heap | undefined): Float64Array {
  const data = new CLASSES[element](values.length) as Float64Array;
  for (const [k, value] of values.entries()) data[k] = entryOf(value, element) as number;
  return heap ? heap.copy(data) : data;
}

function tableOf(value: unknown): Table {
  if (typeof value !== "object")
    return { shape: [], entries: [typeof value === "boolean" ? Number(value) : (value as Entry)] };
  if (ArrayBuffer.isView(value)) return { shape: [(value as Float64Array).length], entries: value as Float64Array };
  if (value !== null && "re" in value) return { shape: [], entries: Object.values(value) as number[] };
  // No reference value has this shape, so it is reported like any other difference.
  if (value === null || !("shape" in value)) return { shape: [-1], entries: [] };
  const { data, shape, stride, offset = 0 } = value as Window & { data: Float64Array };
  const isDense = stride?.every((step, axis) => step === lengthOf(shape.slice(0, axis)));
  if (isDense) return { shape, entries: data.subarray(offset, offset + lengthOf(shape)) };
  return { shape, entries: stridedPlaces(shape, offset, stride).map((place) => data[place]) };
}

/** Calls compiled code now. Its outcome is read later, which shows a result that another call overwrites. */
export function invoke(kernel: Kernel, args: Arguments, out: Window | undefined, heap?: Heap): () => Outcome {
  const buffers = args.buffers.map((buffer) => typedArray(buffer, heap));
  const made = new Map<Window, unknown>();
  const parameterOf = (window: Window): unknown => {
    const { buffer, offset, shape, stride } = window;
    const whole = buffers[args.buffers.indexOf(buffer)];
    const data = whole.subarray(offset, offset + lengthOf(shape));
    if (!made.has(window))
      made.set(window, stride ? { data: whole, shape, stride, offset } : shape.length === 1 ? data : { data, shape });
    return made.get(window);
  };
  const values = args.values.map((value, k) => {
    if (isWindow(value)) return parameterOf(value);
    return typeof value === "bigint" ? entryOf(value, args.parameters[k].type.element) : value;
  });
  const call = (): unknown => (out ? kernel(parameterOf(out), ...values) : kernel(...values));
  return outcomeOf(() => within(CALL_SECONDS, call), buffers);
}

export function outcomeOf(call: () => unknown, buffers: readonly Float64Array[]): () => Outcome {
  try {
    const result = call();
    return () => ({
      results: (result === undefined ? [] : Array.isArray(result) ? result : [result]).map(tableOf),
      buffers,
    });
  } catch (error) {
    return () => ({ error: (error as Error).name, message: (error as Error).message, results: [], buffers });
  }
}
