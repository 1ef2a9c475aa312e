/** The library functions that programs call, from their definitions. */
import type { Element, Scalar } from "../tree.ts";
import { Grid, MAX_LENGTH, mapLines, permuted, rangeFrom, select, tabulate, vectorOf } from "./arrays.ts";
import { type Fail, operate, total, Undecided, zeroOf } from "./numbers.ts";

interface Call {
  readonly a: Grid;
  readonly b: Grid;
  readonly args: readonly unknown[];
  /** Of the result. */
  readonly element: Element;
  readonly fail: Fail;
}

function pairwise(name: string, { a, b, element, fail }: Call): Scalar[] {
  if (String(a.shape) !== String(b.shape)) fail("DimensionMismatch");
  return a.values().map((x, k) => operate(name, [x, b.at(k)], element, fail));
}

function extreme(name: string, values: Scalar[], element: Element, fail: Fail): Scalar {
  if (values.length === 0) fail("ArgumentError");
  return values.reduce((x, y) => operate(name, [x, y], element, fail), values[0] ?? zeroOf(element));
}

/** The last argument names the axis. */
const axisOf = ({ args }: Call): number => Number(args.at(-1)) - 1;

function eachLine(call: Call, change: (line: Scalar[]) => Scalar[], shrinks = 0): Grid {
  const axis = axisOf(call);
  return mapLines(call.a, axis, Math.max(0, call.a.size(axis) - shrinks), change);
}

function extremeAlong(name: string, call: Call): Grid {
  const { a } = call;
  if (a.size(axisOf(call)) === 0 && a.shape.filter((size) => size === 0).length > 1) throw new Undecided();
  return mapLines(a, axisOf(call), 1, (line) => [extreme(name, line, call.element, call.fail)]);
}

function joined(call: Call): Grid {
  const { a, b, fail } = call;
  const axis = axisOf(call);
  if (String(a.shape.with(axis, 0)) !== String(b.shape.with(axis, 0))) fail("DimensionMismatch");
  const shape = a.shape.with(axis, a.size(axis) + b.size(axis));
  const entry = (...at: number[]): Scalar => {
    const beyond = at[axis] - a.size(axis);
    const [source, [i, j, k]] = beyond < 0 ? [a, at] : [b, at.with(axis, beyond)];
    return source.at(source.offset(i, j, k));
  };
  return a.holding(tabulate(shape, entry), shape);
}

function removed({ a, fail }: Call, k: number, error: string): Scalar {
  if (k >= 0 && k < a.length) return a.splice(k, 1);
  fail(error);
  return zeroOf(a.element);
}

/** The first position of the extreme, which is NaN if any element is. */
function placeOfExtreme(name: string, call: Call): bigint {
  const values = call.a.values();
  const best = extreme(name, values, call.a.element, call.fail);
  return BigInt(values.findIndex((value) => Object.is(value, best)) + 1);
}

/** Between the signed and the unsigned integers of one width. */
function reinterpreted({ a, element, fail }: Call): Grid {
  // A strided argument is refused or not, by whether it overlaps another.
  if (a.places.some((place, k) => place !== a.places[0] + k)) throw new Undecided();
  const as = (to: Element, value: Scalar): Scalar => operate("wrap", [value], to, fail);
  const store = new Proxy(a.store, {
    get: (values, place) =>
      typeof Reflect.get(values, place) === "bigint"
        ? as(element, Reflect.get(values, place))
        : Reflect.get(values, place),
    set: (values, place, value) => Reflect.set(values, place, as(a.element, value)),
  });
  a.isPinned = true;
  return new Grid(element, [...a.shape], store, a.places);
}

const ascending = (x: Scalar, y: Scalar): number => Number(x > y) - Number(x < y);
const copied = (a: Grid): Grid => a.holding(a.values());

function filled(value: Scalar, sizes: readonly unknown[], { element, fail }: Call): Grid {
  if (sizes.some((size) => Number(size) < 0)) fail("ArgumentError");
  const shape = sizes.map((size) => Math.max(0, Number(size)));
  return new Grid(
    element,
    shape,
    tabulate(shape, () => value),
  );
}

function product({ a, b, element, fail }: Call): Grid {
  if (a.size(1) !== b.size(0)) fail("DimensionMismatch");
  if (a.length * b.size(1) > MAX_LENGTH) throw new Undecided();
  const shape = [a.size(0), ...b.shape.slice(1)];
  const terms = (i: number, j: number): Scalar[] =>
    tabulate([a.size(1)], (k) => operate("*", [a.at(i + k * a.size(0)), b.at(k + j * b.size(0))], element, fail));
  return new Grid(
    element,
    shape,
    tabulate(shape, (i, j) => total(terms(i, j), element, fail)),
  );
}

function cumulative(line: Scalar[], { element, fail }: Call): Scalar[] {
  // Floats are summed in 64 bits, and only in blocks of 1024 from left to right.
  if (element !== "Int" && line.length > 1024) throw new Undecided();
  const within = element === "Float32" ? "Float64" : element;
  const sums = line.slice(0, 1);
  for (let k = 1; k < line.length; k++) sums.push(operate("+", [sums[k - 1], line[k]], within, fail));
  return element === "Float32" ? sums.map((sum) => Math.fround(sum as number)) : sums;
}

export const LIBRARY: Record<string, (call: Call) => unknown> = {
  length: ({ a }) => BigInt(a.length),
  size: ({ a, args }) => BigInt(a.size(Number(args[1]) - 1)),
  eachindex: ({ a }) => rangeFrom(1n, 1n, BigInt(a.length)),
  empty: ({ element }) => vectorOf(element, []),
  zeros: (call) => filled(zeroOf(call.element), call.args, call),
  fill: (call) => filled(call.args[0] as Scalar, call.args.slice(1), call),
  copy: ({ a }) => copied(a),
  collect: ({ a }) => copied(a),
  cat: joined,
  repeat({ a, args }) {
    const shape = args.slice(1).map((count, axis) => Number(count) * a.size(axis));
    if (args.slice(1).some((count) => Number(count) < 0)) throw new Undecided();
    return a.holding(
      tabulate(shape, (i, j, k) => a.at(a.offset(i % a.size(0), j % a.size(1), k % a.size(2)))),
      shape,
    );
  },
  reverse: (call) => eachLine(call, (line) => line.reverse()),
  sort: (call) => eachLine(call, (line) => line.sort(ascending)),
  circshift: ({ a, args }) =>
    args
      .slice(1)
      .reduce<Grid>(
        (grid, by, axis) =>
          mapLines(grid, axis, a.size(axis), (line) =>
            line.map((_, k) => line.at((k - Number(by)) % line.length) as Scalar),
          ),
        a,
      ),
  diff: (call) =>
    eachLine(call, (line) => line.slice(1).map((x, k) => operate("-", [x, line[k]], call.element, call.fail)), 1),
  cumsum: (call) => eachLine(call, (line) => cumulative(line, call)),
  transpose: ({ a }) => permuted(a, [1, 0]),
  permutedims: ({ a, args }) =>
    copied(
      permuted(
        a,
        args.slice(1).map((axis) => Number(axis) - 1),
      ),
    ),
  dropdims: (call) => call.a.over(call.a.shape.toSpliced(axisOf(call), 1), call.a.places),
  selectdim: ({ a, args, fail }) =>
    select(
      a,
      a.shape.map((size, axis) =>
        axis + 1 === Number(args[1]) ? (args[2] as bigint) : rangeFrom(1n, 1n, BigInt(size)),
      ),
      fail,
    ),
  reinterpret: reinterpreted,
  vec: ({ a }) => a.over([a.length], a.places),
  reshape({ a, args, fail }) {
    const shape = args.slice(1).map(Number);
    if (shape.some((size) => size < 0)) throw new Undecided();
    if (shape.reduce((x, y) => x * y) !== a.length) fail("DimensionMismatch");
    return a.over(
      shape,
      tabulate(shape, (i, j, k) => a.places[i + shape[0] * (j + (shape[1] ?? 1) * k)] ?? -1),
    );
  },
  plus: (call) => call.a.holding(pairwise("+", call)),
  minus: (call) => call.a.holding(pairwise("-", call)),
  scale: ({ args, b, element, fail }) =>
    b.holding(b.values().map((x) => operate("*", [args[0] as Scalar, x], element, fail))),
  product,
  dot: (call) => total(pairwise("*", call), call.element, call.fail),
  sum: ({ a, element, fail }) => total(a.values(), element, fail),
  count: ({ a }) => BigInt(a.values().filter(Boolean).length),
  any: ({ a }) => a.values().some(Boolean),
  all: ({ a }) => a.values().every(Boolean),
  maximum: ({ a, element, fail }) => extreme("max", a.values(), element, fail),
  minimum: ({ a, element, fail }) => extreme("min", a.values(), element, fail),
  argmax: (call) => placeOfExtreme("max", call),
  argmin: (call) => placeOfExtreme("min", call),
  equal: ({ a, b, fail }) =>
    String(a.shape) === String(b.shape) && a.values().every((x, k) => operate("==", [x, b.at(k)], "Bool", fail)),
  sumAlong: (call) => mapLines(call.a, axisOf(call), 1, (line) => [total(line, call.element, call.fail)]),
  maximumAlong: (call) => extremeAlong("max", call),
  minimumAlong: (call) => extremeAlong("min", call),
  "fill!": ({ a, args }) => a.assign(a.places.map(() => args[1] as Scalar)),
  // Julia swaps pair by pair, which shows in a view that repeats an index.
  "reverse!"({ a: { store, places } }) {
    for (let k = 0; 2 * k + 1 < places.length; k++) {
      const [front, back] = [places[k], places[places.length - 1 - k]];
      [store[front], store[back]] = [store[back], store[front]];
    }
  },
  "copyto!"({ a, b, fail }) {
    if (b.length > a.length) fail("BoundsError");
    a.assign(b.values());
  },
  "sort!"({ a }) {
    if (new Set(a.places).size < a.length) throw new Undecided();
    a.assign(a.values().sort(ascending));
  },
  "mul!"(call) {
    const { a, b, args } = call;
    const c = args[2] as Grid;
    if (a.store === b.store || a.store === c.store || new Set(a.places).size < a.length) throw new Undecided();
    const result = product({ ...call, a: b, b: c, element: a.element });
    if (String(result.shape) !== String(a.shape)) call.fail("DimensionMismatch");
    a.assign(result.values());
  },
  "push!": ({ a, args }) => a.splice(a.length, 0, [args[1] as Scalar]),
  "pushfirst!": ({ a, args }) => a.splice(0, 0, [args[1] as Scalar]),
  "append!": ({ a, b }) => a.splice(a.length, 0, b.values()),
  "pop!": (call) => removed(call, call.a.length - 1, "ArgumentError"),
  "popfirst!": (call) => removed(call, 0, "ArgumentError"),
  "deleteat!": (call) => removed(call, Number(call.args[1]) - 1, "BoundsError"),
  "empty!": ({ a }) => a.splice(0, a.length),
  truncate({ a, args, fail }) {
    const length = Math.min(a.length, Number(args[1]));
    if (length < 0) fail("ArgumentError");
    else a.splice(length, a.length - length);
  },
  refill: (call) =>
    call.a.splice(
      0,
      call.a.length,
      filled(call.args[2] as Scalar, [call.args[1]], { ...call, element: call.a.element }).values(),
    ),
};
