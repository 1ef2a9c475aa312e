/** Arrays as lists of places, so that every kind of view is the same thing, and the library over them. */
import type { Element, Scalar } from "../tree.ts";
import { type Fail, operate, total, Undecided, zeroOf } from "./numbers.ts";

export class Grid {
  constructor(
    readonly element: Element,
    readonly shape: number[],
    readonly store: Scalar[],
    /** Where each element lies in the store, in column-major order. */
    readonly places: number[] = store.map((_, k) => k),
  ) {}

  get length(): number {
    return this.places.length;
  }

  size(axis: number): number {
    return this.shape[axis] ?? 1;
  }

  /** Zero where an error was noted and passed over. */
  at(k: number): Scalar {
    return this.store[this.places[k]] ?? zeroOf(this.element);
  }

  values(): Scalar[] {
    return this.places.map((_, k) => this.at(k));
  }

  assign(values: readonly Scalar[]): void {
    for (const [k, place] of this.places.entries()) if (k < values.length && place >= 0) this.store[place] = values[k];
  }

  over(shape: number[], places: number[]): Grid {
    return new Grid(this.element, shape, this.store, places);
  }

  holding(values: Scalar[], shape = [...this.shape]): Grid {
    return new Grid(this.element, shape, values);
  }
}

const MAX_LENGTH = 20_000;

export function tabulate<T>(shape: readonly number[], make: (row: number, column: number) => T): T[] {
  const [rows, columns = 1] = shape;
  if (rows * columns > MAX_LENGTH || rows > MAX_LENGTH || columns > MAX_LENGTH) throw new Undecided();
  const items: T[] = [];
  for (let column = 0; column < columns; column++) for (let row = 0; row < rows; row++) items.push(make(row, column));
  return items;
}

export const vectorOf = (element: Element, values: Scalar[]): Grid => new Grid(element, [values.length], values);

export function rangeFrom(first: bigint, step: bigint, last: bigint): Grid {
  if (step === 0n) throw new Undecided();
  const length = (last - first) * step < 0n ? 0 : Number((last - first) / step) + 1;
  return vectorOf(
    "Int",
    tabulate([length], (k) => first + BigInt(k) * step),
  );
}

/** A view by one subscript for each axis: a position, positions or a mask. Positions drop their axis. */
export function select(grid: Grid, subscripts: readonly (bigint | Grid)[], fail: Fail): Grid {
  const lists = subscripts.map((subscript, axis) => {
    if (subscript instanceof Grid && subscript.element === "Bool") {
      if (subscript.length !== grid.size(axis)) fail("BoundsError");
      return subscript.values().flatMap((isChosen, k) => (isChosen ? [k] : []));
    }
    const positions = (subscript instanceof Grid ? subscript.values() : [subscript]).map((i) => Number(i) - 1);
    if (positions.some((k) => k < 0 || k >= grid.size(axis))) fail("BoundsError");
    return positions;
  });
  const [rows, columns = [0]] = lists;
  const places = tabulate(
    [rows.length, columns.length],
    (i, j) => grid.places[rows[i] + columns[j] * grid.size(0)] ?? -1,
  );
  return grid.over(
    lists.filter((_, axis) => subscripts[axis] instanceof Grid).map(({ length }) => length),
    places,
  );
}

export function broadcastShape(shapes: readonly (readonly number[])[], fail: Fail): number[] {
  return Array.from({ length: Math.max(...shapes.map(({ length }) => length)) }, (_, axis) => {
    const sizes = new Set(shapes.map((shape) => shape[axis] ?? 1).filter((size) => size !== 1));
    if (sizes.size > 1) fail("DimensionMismatch");
    return sizes.size > 0 ? Math.max(...sizes) : 1;
  });
}

function transposed(a: Grid): Grid {
  const shape = [a.size(1), a.size(0)];
  return a.over(
    shape,
    tabulate(shape, (i, j) => a.places[j + i * a.size(0)]),
  );
}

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

function extreme(name: string, values: Scalar[], { element, fail }: Call): Scalar {
  if (values.length === 0) fail("ArgumentError");
  return values.reduce((x, y) => operate(name, [x, y], element, fail), values[0] ?? zeroOf(element));
}

function along({ a, args, element }: Call, reduce: (line: Scalar[]) => Scalar): Grid {
  const lines = args[1] === 1n ? a : transposed(a);
  const line = (j: number): Scalar[] => tabulate([lines.size(0)], (i) => lines.at(i + j * lines.size(0)));
  return vectorOf(
    element,
    tabulate([lines.size(1)], (j) => reduce(line(j))),
  );
}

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

function cumulative({ a, element, fail }: Call): Grid {
  const values = a.values();
  if (values.length > 100) throw new Undecided();
  return a.holding(values.map((_, k) => total(values.slice(0, k + 1), element, fail)));
}

export const LIBRARY: Record<string, (call: Call) => unknown> = {
  length: ({ a }) => BigInt(a.length),
  size: ({ a, args }) => BigInt(a.size(Number(args[1]) - 1)),
  eachindex: ({ a }) => rangeFrom(1n, 1n, BigInt(a.length)),
  empty: ({ element }) => vectorOf(element, []),
  zeros: (call) => filled(zeroOf(call.element), call.args, call),
  fill: (call) => filled(call.args[0] as Scalar, call.args.slice(1), call),
  copy: ({ a }) => a.holding(a.values()),
  collect: ({ a }) => a.holding(a.values()),
  vcat: ({ a, b }) => vectorOf(a.element, [...a.values(), ...b.values()]),
  reverse: ({ a }) => a.holding(a.values().reverse()),
  sort: ({ a }) => a.holding(a.values().sort((x, y) => Number(x > y) - Number(x < y))),
  circshift: ({ a, args }) =>
    a.holding(tabulate(a.shape, (k) => a.at((((k - Number(args[1])) % a.length) + a.length) % a.length))),
  diff: ({ a, element, fail }) =>
    vectorOf(
      element,
      tabulate([a.length - 1], (k) => operate("-", [a.at(k + 1), a.at(k)], element, fail)),
    ),
  cumsum: cumulative,
  transpose: ({ a }) => transposed(a),
  permutedims: ({ a }) => a.holding(transposed(a).values(), [a.size(1), a.size(0)]),
  vec: ({ a }) => a.over([a.length], a.places),
  reshape({ a, args, fail }) {
    const shape = args.slice(1).map(Number);
    if (shape.some((size) => size < 0)) throw new Undecided();
    if (shape[0] * shape[1] !== a.length) fail("DimensionMismatch");
    return a.over(
      shape,
      tabulate(shape, (i, j) => a.places[i + j * shape[0]] ?? -1),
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
  maximum: (call) => extreme("max", call.a.values(), call),
  minimum: (call) => extreme("min", call.a.values(), call),
  sumAlong: (call) => along(call, (line) => total(line, call.element, call.fail)),
  maximumAlong(call) {
    if (call.a.shape.every((size) => size === 0)) throw new Undecided();
    return along(call, (line) => extreme("max", line, call));
  },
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
  "push!"({ a, args }) {
    a.places.push(a.store.push(args[1] as Scalar) - 1);
    a.shape[0]++;
  },
};
