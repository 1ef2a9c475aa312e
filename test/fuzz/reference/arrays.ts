/** Arrays as lists of places, so that every kind of view is the same thing, and how subscripts select from them. */
import type { Element, Scalar } from "../tree.ts";
import { type Fail, Undecided, zeroOf } from "./numbers.ts";

export class Grid {
  /** A view of it was made, so it must not get shorter. */
  isViewed = false;
  /** It was reinterpreted, so its length must not change at all. */
  isPinned = false;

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

  /** The position of an element in column-major order. */
  offset(row: number, column: number, layer: number): number {
    return row + this.size(0) * (column + this.size(1) * layer);
  }

  values(): Scalar[] {
    return this.places.map((_, k) => this.at(k));
  }

  assign(values: readonly Scalar[]): void {
    for (const [k, place] of this.places.entries()) if (k < values.length && place >= 0) this.store[place] = values[k];
  }

  /** Edits a vector that has its store to itself, as `Array.prototype.splice` does. */
  splice(start: number, count: number, items: readonly Scalar[] = []): Scalar {
    if (this.isPinned || (this.isViewed && count > items.length) || this.length > MAX_LENGTH) throw new Undecided();
    const [removed = zeroOf(this.element)] = this.store.splice(start, count, ...items);
    while (this.places.length < this.store.length) this.places.push(this.places.length);
    this.shape[0] = this.places.length = this.store.length;
    return removed;
  }

  over(shape: number[], places: number[]): Grid {
    return new Grid(this.element, shape, this.store, places);
  }

  holding(values: Scalar[], shape = [...this.shape]): Grid {
    return new Grid(this.element, shape, values);
  }
}

export const MAX_LENGTH = 20_000;

export function tabulate<T>(shape: readonly number[], make: (row: number, column: number, layer: number) => T): T[] {
  const [rows, columns = 1, layers = 1] = shape;
  if (Math.max(rows, columns * layers, rows * columns * layers) > MAX_LENGTH) throw new Undecided();
  const items: T[] = [];
  for (let layer = 0; layer < layers; layer++)
    for (let column = 0; column < columns; column++)
      for (let row = 0; row < rows; row++) items.push(make(row, column, layer));
  return items;
}

/** Without a stride, column-major. */
export function stridedPlaces(shape: readonly number[], offset: number, stride?: readonly number[]): number[] {
  const [down, across = 0, back = 0] = stride ?? [1, shape[0], shape[0] * (shape[1] ?? 1)];
  return tabulate(shape, (i, j, k) => offset + i * down + j * across + k * back);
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
  const [rows, columns = [0], layers = [0]] = lists;
  const places = tabulate(
    [rows.length, columns.length, layers.length],
    (i, j, k) => grid.places[grid.offset(rows[i], columns[j], layers[k])] ?? -1,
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

/** A view whose axes are those of `a` in this order. */
export function permuted(a: Grid, order: readonly number[]): Grid {
  const shape = order.map((axis) => a.size(axis));
  const [row, column, layer] = [0, 1, 2].map((axis) => order.indexOf(axis));
  return a.over(
    shape,
    tabulate(shape, (...at) => a.places[a.offset(at[row], at[column], at[layer] ?? 0)]),
  );
}

/** Replaces each line along an axis by one of the given length. */
export function mapLines(a: Grid, axis: number, length: number, change: (line: Scalar[]) => Scalar[]): Grid {
  const step = a.offset(Number(axis === 0), Number(axis === 1), Number(axis === 2));
  const starts = a.shape.with(axis, 1);
  const lines = tabulate(starts, (i, j, k) =>
    change(tabulate([a.size(axis)], (t) => a.at(a.offset(i, j, k) + t * step))),
  );
  const shape = a.shape.with(axis, length);
  const entry = (...at: number[]): Scalar => {
    const [i, j, k] = at.with(axis, 0);
    return lines[i + starts[0] * (j + (starts[1] ?? 1) * k)][at[axis]];
  };
  return a.holding(tabulate(shape, entry), shape);
}
