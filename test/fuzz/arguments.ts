/** The arguments of one call: windows on a few buffers, which may coincide or overlap. */
import { Dice, type Temper } from "./dice.ts";
import { Grid, stridedPlaces } from "./reference/arrays.ts";
import { type Element, type Extent, lengthFor, literal, type Parameter, type Program, type Scalar } from "./tree.ts";

/** Everything else about a call follows from these and the parameters. */
export interface Call {
  readonly seed: number;
  readonly n: number;
  readonly m: number;
  readonly p: number;
  readonly temper: Temper;
  /** Arrays may share a buffer. */
  readonly aliases: boolean;
  /** Lengths and subscripts may be other than the program expects. */
  readonly misfits: boolean;
  /** Arrays may be reversed, stepped or row-major. */
  readonly strided: boolean;
  readonly inHeap: boolean;
  readonly into: boolean;
}

export function generateCall(dice: Dice, { mode, sizes }: Program): Call {
  const isLong = dice.chance(0.02);
  return {
    seed: dice.between(0, 2 ** 30),
    n: isLong
      ? dice.pick([1024, 1024, 2048, 4096]) + dice.between(-4, 40)
      : dice.between(0, dice.pick([4, 12, 20, 40])),
    m: isLong ? dice.between(1, 2) : dice.chance(0.05) ? 0 : dice.between(1, dice.pick([3, 5, 10])),
    p: isLong ? 1 : dice.chance(0.03) ? 0 : dice.between(1, 4),
    temper: dice.pick(["tame", "tame", "tame", "rough", "wild"] as const),
    // The inputs of a script are files, each with its own memory.
    aliases: mode !== "script" && dice.chance(0.45),
    misfits: dice.chance(0.2),
    strided: mode !== "script" && dice.chance(0.12),
    inHeap: dice.chance(0.5),
    into: dice.chance(0.4),
    ...sizes,
  };
}

/** Where integer arithmetic changes its nature. */
const THRESHOLDS = [5, 16, 24, 25, 26.5, 30, 31, 31, 32, 48, 53].map((bits) => Math.floor(2 ** bits));

export interface Buffer {
  readonly element: Element;
  readonly values: Scalar[];
}

export interface Window {
  readonly buffer: Buffer;
  readonly offset: number;
  readonly shape: readonly number[];
  /** Without it, column-major. */
  readonly stride?: readonly number[];
}

export const isWindow = (value: Scalar | Window): value is Window => typeof value === "object" && "buffer" in value;
export const lengthOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);

const rowMajor = (shape: readonly number[]): number[] => shape.map((_, axis) => lengthOf(shape.slice(axis + 1)));

/** The window over `store`, which stands for its buffer. */
export function gridOf({ buffer, offset, shape, stride }: Window, store: Scalar[]): Grid {
  return new Grid(buffer.element, [...shape], store, stridedPlaces(shape, offset, stride));
}

export class Arguments {
  readonly buffers: Buffer[] = [];
  readonly values: (Scalar | Window)[];
  private readonly windows: Window[] = [];
  private readonly n: number;
  private dice: Dice;

  constructor(
    readonly parameters: readonly Parameter[],
    readonly call: Call,
  ) {
    this.dice = Dice.seeded(call.seed);
    // A long square matrix would take all the time.
    const isSquare = ({ type }: Parameter): boolean => type.shape.filter(({ base }) => base.includes("n")).length > 1;
    this.n = parameters.some(isSquare) ? call.n % 41 : call.n;
    this.values = parameters.map((parameter) => {
      // A parameter keeps its values when shrinking removes another.
      this.dice = Dice.seeded(call.seed + 7919 * Number(parameter.name.slice(1)));
      const { type, measures, indexes, gap, isHuge } = parameter;
      if (measures) return BigInt(this.length(measures));
      if (gap && !call.misfits) return BigInt(this.dice.between(0, gap));
      if (isHuge) return this.nearThreshold(type.element);
      if (type.shape.length === 0) return this.number(type.element);
      return this.window(
        type.element,
        type.shape.map((extent) => this.length(extent)),
        indexes,
      );
    });
  }

  private number(element: Element): Scalar {
    return literal(element, this.dice.number(element, this.call.temper)).value as Scalar;
  }

  private nearThreshold(element: Element): bigint {
    const { dice } = this;
    const threshold = element === "Int64" && dice.chance(0.3) ? 2 ** dice.pick([54, 62, 63]) : dice.pick(THRESHOLDS);
    return dice.pick([1n, 1n, -1n]) * (BigInt(threshold) - BigInt(dice.between(1, 45)));
  }

  private length(extent: Extent): number {
    const { misfits } = this.call;
    const length = lengthFor(extent, { ...this.call, n: this.n });
    return Math.max(0, misfits && this.dice.chance(0.3) ? this.dice.pick([1, 1, 0, length - 1, length + 1]) : length);
  }

  /** A new window. Given `indexes`, its elements are subscripts for that length. */
  window(element: Element, shape: number[], indexes?: Extent): Window {
    const window = this.place(element, shape, indexes);
    this.windows.push(window);
    return window;
  }

  private place(element: Element, shape: number[], indexes?: Extent): Window {
    const { dice, call } = this;
    const length = lengthOf(shape);
    const neighbour = dice.pick(this.windows.filter(({ buffer }) => buffer.element === element));
    const shares = call.aliases && neighbour && !indexes && dice.chance(0.75);
    if (shares && String(neighbour.shape) === String(shape) && dice.chance(0.4)) return neighbour;

    const buffer = shares ? neighbour.buffer : { element, values: [] };
    if (!shares) this.buffers.push(buffer);
    const shift = dice.pick([0, 1, -1, 1, -1, 2, -2, 3, 4, -4, 8, length - 1, length]);
    const start = Math.max(0, shares ? neighbour.offset + shift : dice.pick([0, 0, 1, 4, 5]));
    const isStrided = call.strided && length > 0 && dice.chance(0.6);
    const stride = !isStrided ? undefined : shape.length > 1 ? rowMajor(shape) : [dice.pick([-1, 2])];
    // The margin shows a write past the end.
    const end = start + (stride?.length === 1 ? 2 : 1) * length + dice.pick([0, 3]);
    const top = indexes ? Math.max(1, this.length(indexes)) : 0;
    while (buffer.values.length < end)
      buffer.values.push(indexes ? BigInt(dice.between(1, top)) : this.number(element));
    return { buffer, offset: stride?.[0] === -1 ? start + length - 1 : start, shape, stride };
  }
}
